// What the commands that put a question about one file have in common.
#pragma once

#include "cli/command.h"
#include "runners/procedures/procedures.h"

#define OPTIONS_RACE (OPTION(SOLVER) | OPTION(TIMEOUT) | OPTION(MEMORY))

#define HELP_RACE                                                                                  \
    [OPTION_SOLVER] = "The solvers, which race",                                                   \
    [OPTION_MEMORY] = "Address space for each solver, such as 512M or 4G"
#define HELP_WHOLE_TIMEOUT [OPTION_TIMEOUT] = "Seconds of wall time in all; fractions are allowed"

typedef bool single_procedure(const struct options *options, struct race *race,
                              struct script *script, struct error *error);

// Reads the operand, runs the procedure and returns the exit code.
int single_run(const struct options *options, single_procedure *procedure);
