// From the way a run ended to its status.
#pragma once

#include "runners/sandbox/confine.h"

enum { LAST_WORDS_SIZE = 400 };

enum cutoff { CUTOFF_NONE, CUTOFF_TIME, CUTOFF_MEMORY }; // why the keeper ended a run

struct ending {
    struct limits limits;
    double started_at, ended_at;
    enum cutoff cutoff;
    int wait_status;
    char last_words[LAST_WORDS_SIZE]; // the end of what the run printed
};

// Finishes the meter that a run left behind.
struct meter classify(const struct trace *trace, const struct ending *ending);
