// Reading what the commands that analyse runs print.
#pragma once

#include "tests/support/program.h"

// Asserts the exit code and returns stdout, which lasts until the next call.
const char *reports_output(struct execution execution, int exit_code);

// Asserts that some line has these words, and no others, however they are spaced.
void assert_has_line(const char *text, const char *words);

void assert_lacks(const char *text, const char *part);
