// The command of an outside solver.
#pragma once

#include "core/util/arena.h"
#include "core/util/vector.h"

// Zeroed is empty. Once parsed there are at least two words, and one after the first holds `{}`.
struct command_line {
    VECTOR(const char *) words;
    const char *program; // the executable that the first word names
    struct arena arena;
};

// Splits as external.h says, and looks for the program as a shell would. The caller frees the
// command in either case.
bool command_line_parse(struct command_line *command, const char *text, struct error *error);

// The words with `file` for each `{}`, ending in a null.
char **command_line_arguments(const struct command_line *command, const char *file,
                              struct arena *arena);

void command_line_free(struct command_line *command);
