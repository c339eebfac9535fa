// Keeping text as text. In every format a control character is shown as \n, \t or \x1b, and an
// invalid byte as the replacement character; the rest is up to the format's escaper.
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "core/util/text.h"

// Appends one character. `rest` is what follows it in the string.
typedef void escaper(struct text *out, uint32_t character, const char *rest);

void escape_append(struct text *out, const char *string, escaper *escape);
void escape_print(FILE *out, const char *string, escaper *escape);

// For a terminal, where only control characters are special.
void escape_plain(struct text *out, uint32_t character, const char *rest);

// The columns that the string takes in a terminal.
size_t escape_width(const char *string);
