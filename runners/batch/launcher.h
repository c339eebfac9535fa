// A small process that holds one solver, prepared, and from which that solver's runs descend.
//
//     rqbench ── launcher ─┬─ keeper ── run
//                          └─ keeper ── run
//
// A fork counts its parent's resident memory as its own. So launchers are started before plans and
// databases are in memory, and each solver has its own. A keeper does one job after another.
#pragma once

#include "runners/batch/job.h"

struct launcher {
    pid_t process;
    int channel;
    VECTOR(int) idle; // channels to keepers
};

// One for each contestant. Null on failure.
struct launcher *launchers_start(const struct setup *setup, struct error *error);

// Waits until all their processes are gone. Every job must have been ended. Takes null.
void launchers_stop(struct launcher *launchers, size_t count);

// Returns a channel that becomes readable when the job has ended, or -1. End with
// launcher_receive(), or with close() to abandon the job.
int launcher_submit(struct launcher *launcher, const struct job *job, struct error *error);

void launcher_receive(struct launcher *launcher, int channel, struct outcome *outcome,
                      struct text *reply);
