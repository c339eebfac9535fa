// Names come from users and from file systems, so they need not be valid UTF-8.
#pragma once

#include <stdint.h>

#include "core/util/text.h"

enum { UTF8_REPLACEMENT = 0xfffd };

// Reads the character at the cursor, which must not be the final NUL, and steps past it. A byte
// that starts no valid sequence reads as the replacement character.
uint32_t utf8_next(const char **cursor);

void utf8_append(struct text *text, uint32_t character);

// Appends the string, with every invalid byte replaced.
void utf8_append_valid(struct text *text, const char *string);
