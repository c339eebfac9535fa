// A growable string. A zeroed text is empty; once written to, `bytes` ends in a NUL.
#pragma once

#include <stddef.h>

#include "core/util/error.h"

struct text {
    char *bytes;
    size_t length, capacity;
};

void text_append(struct text *text, const char *string);
void text_append_bytes(struct text *text, const void *bytes, size_t length);
void text_append_char(struct text *text, char character);
PRINTF_LIKE(2) void text_format(struct text *text, const char *format, ...); // appends
void text_truncate(struct text *text, size_t length);
const char *text_string(const struct text *text); // never null
void text_free(struct text *text);
