// How a batch tells its user what is going on.
#pragma once

#include <stddef.h>

#include "core/util/error.h"

enum notice {
    NOTICE_NOTE,
    NOTICE_WARNING,
    NOTICE_FAILURE, // a run crashed, failed or is missing
    NOTICE_ALARM,   // an answer is wrong, or cannot be trusted
};

struct observer {
    void *context;
    void (*notice)(void *context, enum notice kind, const char *message);

    // Called often, and about once a second while nothing ends.
    void (*progress)(void *context, size_t done, size_t total, const char *activity);

    // One run of a dry run.
    void (*list)(void *context, const char *run);
};

PRINTF_LIKE(3)
void observer_tell(const struct observer *observer, enum notice kind, const char *format, ...);
