#pragma once

#include "core/util/text.h"

// Appends what a POSIX shell reads as exactly this argument, quoted only if it has to be.
void shell_quote(struct text *out, const char *word);
