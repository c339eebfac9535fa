// One run, as it is stored. A record owns none of its strings.
//
// What does not apply, or was not reached, is null: a NULL string, RECORD_NO_INTEGER, or NaN.
#pragma once

#include <stdint.h>

#include "core/util/vocabulary.h"

#define RECORD_NO_INTEGER INT64_MIN

// Two runs are the same run when all of this is equal, but for the path in `file`.
struct run_identity {
    const char *experiment;
    const char *family;      // or null, for a file
    const char *file;        // as the user named it
    const char *file_sha256; // of its content
    const char *domain;
    int64_t parameters[PARAMETER_COUNT];
    enum question question;
    enum encoding encoding;
    const char *solver;
    const char *solver_version;
    const char *solver_options; // a built-in solver's settings, or the command of another
    int64_t repeat;             // from 1
    double timeout_s;
    int64_t memory_kib;
    const char *rqbench_version;
};

struct record {
    struct run_identity identity;

    enum status status;
    enum answer answer;
    enum answer expected;
    enum witness witness;
    const char *message;

    int64_t in_vars, in_atoms, out_vars, out_atoms;
    double phase_s[PHASE_COUNT];
    double total_s; // eliminate + load + solve
    double wall_s, cpu_s;
    int64_t peak_rss_kib;

    int64_t jobs;
    const char *host;
    const char *cpu_model;
    const char *started_at; // UTC, ISO 8601
    const char *command;    // the command line that made the run, quoted for a shell
};
