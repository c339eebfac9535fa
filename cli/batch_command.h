// What `run` and `reproduce` share: from options to a batch, and from its tally to an exit code.
#pragma once

#include <stdio.h>

#include "cli/options.h"

struct batch_ending {
    int exit_code;
    bool has_results; // it came to its end, and no run was only listed or submitted
};

// The solvers that take part: every --solver-cmd does, unless --solver chooses among them. The
// caller frees the list.
string_list batch_command_solvers(const struct options *options);

// With tables, a set in which bit 0 is Table 1, the runs are their cells.
struct batch_ending batch_command(const struct options *options, unsigned tables, FILE *summary);
