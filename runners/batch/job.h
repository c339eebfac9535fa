// What a run does inside its sandbox.
#pragma once

#include <limits.h>

#include "core/util/sha256.h"
#include "runners/batch/run.h"

// A run, in a form that can be sent to a fork of this process: it points only to constants and to
// a solver that is older than the fork.
struct job {
    const struct solver *solver;
    struct limits limits;
    struct instance instance; // without a family, if there is a file
    enum question question;
    enum encoding encoding;
    char path[PATH_MAX];
    struct sha256 hash;
};

struct job job_of(const struct setup *setup, const struct planned_run *run);

// The context is a job. There is a reply only if the file is no longer the one that was hashed:
// it gives the reason, and the outcome must not be stored.
sandbox_work job_work;
