// The run's own process.
#pragma once

#include "runners/sandbox/sandbox.h"

// What a run leaves in the memory that it shares with its keeper.
struct trace {
    struct meter meter;
    bool out_of_memory;
    bool replied;
};

struct confinement {
    struct limits limits;
    sandbox_work *work;
    void *context;
    struct trace *trace;
    int output, reply; // pipes to the keeper
    int lifeline;      // a pipe from it, on which nothing is ever sent; opened after those two
};

// Puts this process, freshly forked by the keeper, under the limits, does the work, and exits.
_Noreturn void confine_and_work(const struct confinement *confinement);

// False under AddressSanitizer, which maps terabytes. The keeper then limits resident memory.
bool confine_limits_address_space(void);
