// The computer that a batch runs on.
#pragma once

#include "runners/batch/observer.h"
#include "runners/batch/run.h"

enum { MACHINE_NAME_SIZE = 256 };

struct machine {
    char host[MACHINE_NAME_SIZE], cpu_model[MACHINE_NAME_SIZE];
    int64_t cores; // that this process may use
    int64_t memory_kib;
};

struct machine machine_here(void);

// Warns if the runs would compete for cores, or could together ask for more memory than there is.
void machine_warn(const struct machine *machine, const struct setup *setup,
                  const struct observer *observer);
