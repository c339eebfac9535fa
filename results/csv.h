#pragma once

#include "core/util/text.h"

// Appends a field of text, quoted as RFC 4180 has it. Text that a spreadsheet would take for a
// formula gets an apostrophe before it.
void csv_append_text(struct text *line, const char *string);
