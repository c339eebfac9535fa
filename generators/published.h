// Tables 1 and 2 of "Ramsey Quantifiers in Linear Arithmetics", as data.
#pragma once

#include "generators/family.h"

enum { PUBLISHED_TABLE_COUNT = 2, PUBLISHED_ROW_COUNT = 18, PUBLISHED_MOST_CELLS = 5 };
enum { PUBLISHED_TIMEOUT_S = 500 };

#define PUBLISHED_SETUP "Python with Z3 4.12.2 on an i7-10510U"

// slope · size + intercept
struct published_count {
    int64_t slope, intercept;
};

struct published_cell {
    int64_t size;   // the value of the family's size parameter
    double seconds; // elimination and solving together; the timeout, if it timed out
    bool timed_out;
};

struct published_row {
    int table; // 1 or 2
    const struct family *family;
    enum domain domain;
    enum answer answer;
    struct published_count in_vars, in_atoms, out_vars, out_atoms; // in Table 2, of δ for x₁
    size_t cell_count;
    struct published_cell cells[PUBLISHED_MOST_CELLS];
};

extern const struct published_row published_rows[PUBLISHED_ROW_COUNT]; // in the paper's order

// Null if the paper has no such row.
const struct published_row *published_find(const struct family *family, enum domain domain);

// The row's instance of some size: the other parameters are the paper's constants.
struct instance published_instance(const struct published_row *row, int64_t size);

// The cell that measured exactly this instance, or null.
const struct published_cell *published_cell_of(const struct instance *instance);

static inline int64_t published_count_at(struct published_count count, int64_t size)
{
    return count.slope * size + count.intercept;
}
