// The encodings that editors save text in.
#pragma once

#include <stdint.h>

#include "core/util/text.h"

// Drops a byte-order mark and turns UTF-16 into UTF-8. Other bytes stay, valid or not.
// False if UTF-16 has an odd length.
bool unicode_decode(struct text *text);

// Reads one character of a string and moves past it. A byte that is not UTF-8 is read as Latin-1.
uint32_t unicode_next(const char **string);

static inline bool unicode_is_continuation(char byte)
{
    return (byte & 0xc0) == 0x80;
}
