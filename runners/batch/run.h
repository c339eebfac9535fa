// One run of a batch, and what all its runs share.
#pragma once

#include "generators/family.h"
#include "results/record.h"
#include "runners/sandbox/sandbox.h"

// A solver, with the identity under which its runs are stored.
struct contestant {
    const char *name, *options, *version;
    const struct solver *solver; // null where runs are only looked up
};

// Owns nothing.
struct setup {
    const char *experiment;
    const char *command_line;
    const char *rqbench_version;
    struct limits limits;
    int64_t jobs, repeats;
    unsigned encodings; // bit i stands for encoding i
    struct contestant *contestants;
    size_t contestant_count;
};

// An SMT-LIB file that has been parsed once.
struct input {
    const char *name; // as the user gave it
    const char *path; // where a run reads it: the name, unless that can be read only once
    const char *sha256;
    enum answer status;
};

struct planned_run {
    const struct input *input; // or null, for the instance
    struct instance instance;
    enum question question;
    enum encoding encoding;
    size_t contestant;
    int64_t repeat; // from 1
};

struct run_identity run_identity(const struct setup *setup, const struct planned_run *run);

enum answer run_expected(const struct planned_run *run);

// Appends "half int d=10 t=0, direct, z3".
void run_describe(struct text *out, const struct setup *setup, const struct planned_run *run);
