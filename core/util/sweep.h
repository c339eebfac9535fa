// A list of integers as users write it: `5`, `1,10,20`, `1..100`, `10..100:10`, `1..4096:*2`.
//
// It stays a list of ranges, so that a huge one can be counted and refused without being
// expanded. Ranges may overlap, as in `1..10,10..100:10`: see sweep_repeats(). Zeroed is empty.
#pragma once

#include <stdint.h>

#include "core/util/error.h"
#include "core/util/vector.h"

// first, first + step, …, last. A geometric range is short, and is held as its single values.
struct sweep_range {
    int64_t first, last; // INT64_MIN < first ≤ last, and last is itself a value
    int64_t step;        // positive
};

struct sweep {
    VECTOR(struct sweep_range) ranges;
};

// Appends the values of `list`. The caller frees the sweep in either case.
bool sweep_parse(struct sweep *sweep, const char *list, struct error *error);
void sweep_free(struct sweep *sweep);

uint64_t sweep_count(const struct sweep *sweep);          // with repeats; stops at UINT64_MAX
int64_t sweep_nth(const struct sweep *sweep, uint64_t n); // from 0, in the order written

// Whether the nth value is also an earlier one. A loop over the values skips these.
bool sweep_repeats(const struct sweep *sweep, uint64_t n);

bool sweep_contains(const struct sweep *sweep, int64_t value);

// Of a sweep that is not empty.
int64_t sweep_least(const struct sweep *sweep);
int64_t sweep_greatest(const struct sweep *sweep);
