// Progress on stderr: a line that is redrawn on a terminal, and elsewhere a new one now and then.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "core/util/text.h"

struct progress {
    bool redraws;
    bool drawn;      // the line is on the screen
    double began_at; // by clock_seconds(); this and what follows are set by the first update
    double next_at;
    size_t done_before;
};

struct progress progress_new(void);

void progress_update(struct progress *progress, size_t done, size_t total, const char *activity);

// Takes the line off the screen, so that something else can be printed.
void progress_clear(struct progress *progress);

// Appends "0.4 s", "12 s", "3 min 5 s" or "2 h 10 min".
void progress_format_duration(struct text *out, double seconds);
