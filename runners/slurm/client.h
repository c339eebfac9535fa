// Slurm's own programs, which are found in PATH.
#pragma once

#include "core/util/error.h"
#include "core/util/vector.h"

enum { CLIENT_NAME_SIZE = 64 };

struct slurm_job {
    char id[CLIENT_NAME_SIZE];
    char cluster[CLIENT_NAME_SIZE]; // empty for the default one
};

// The most tasks that an array may have here.
size_t client_most_tasks(void);

// Runs sbatch, whose null-terminated arguments must include --parsable. It writes the receipt
// itself, so that no job can be submitted without one.
bool client_submit(const char *const *arguments, const char *receipt, struct error *error);

// False if the receipt is missing or names no job.
bool client_read_receipt(const char *receipt, struct slurm_job *job);

// Sets queued[i] to whether task i is waiting or running.
bool client_query(const struct slurm_job *job, bool *queued, size_t tasks, struct error *error);
