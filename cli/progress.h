// Progress on stderr: a line that is redrawn on a terminal, and elsewhere a new one now and then.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "core/util/text.h"

struct progress {
    bool redraws;
    bool drawn; // the line is on the screen

    // Of the current count. Another begins when the total changes or the count falls.
    size_t first_done, last_done, total;
    double began_at, next_at; // by clock_seconds()
};

struct progress progress_new(void);

void progress_update(struct progress *progress, size_t done, size_t total, const char *activity);

// Takes the line off the screen, so that something else can be printed.
void progress_clear(struct progress *progress);

// Appends "0.4 s", "12 s", "3 min 5 s" or "2 h 10 min".
void progress_format_duration(struct text *out, double seconds);
