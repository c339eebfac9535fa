// What an outside solver's transcript means.
#pragma once

#include "runners/solvers/solver.h"
#include "runners/solvers/transcript.h"

struct interpretation {
    enum { FATE_VERDICT, FATE_MEMOUT, FATE_CRASH } fate;
    enum verdict verdict;
    size_t reply_offset; // in the output, of what follows a sat
};

// An unknown or an error comes with its reason, on one line of printable ASCII.
struct interpretation interpret(const struct transcript *transcript, struct error *reason);
