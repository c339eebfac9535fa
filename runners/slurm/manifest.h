// The files that tell a Slurm task what to do: one with the setup of the batch, and one for each
// task with its runs. They are complete, so neither a task nor the collector plans anything anew.
// Every field ends in a NUL, which no path or command can contain.
#pragma once

#include "runners/batch/plan.h"

bool manifest_write_setup(const char *path, const struct setup *setup, struct error *error);
bool manifest_write_runs(const char *path, const struct plan *plan, const run_list *runs,
                         struct error *error);

// The setup's contestants have no solvers yet. It points into the arena.
bool manifest_read_setup(const char *path, struct setup *setup, struct arena *arena,
                         struct error *error);

// Fills an empty plan of that setup, and lists the runs among the plan's.
bool manifest_read_runs(const char *path, struct plan *plan, run_list *runs, struct error *error);
