// The paper's two tables, with the measured cells beside the published ones.
#pragma once

#include <stdio.h>

#include "results/database.h"

enum { REPRODUCTION_TABLE_1 = 1 << 0, REPRODUCTION_TABLE_2 = 1 << 1 };

// Prints the chosen tables from the runs that the filter chooses, then a summary. `sound` becomes
// false if an answer differs from the published one or another run's, or a witness failed.
bool reproduction_print(struct database *database, const struct filter *filter, unsigned tables,
                        FILE *out, bool *sound, struct error *error);
