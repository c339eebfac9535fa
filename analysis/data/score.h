// How each configuration did. Scores count cells, so repeats add no weight.
#pragma once

#include "analysis/data/dataset.h"

struct score {
    size_t problems, solved, flawed;
    size_t unsolved[STATUS_COUNT]; // the cells without a flaw, by their status
    size_t failed_repeats;         // runs that did not finish, in cells that are solved
    double sum, greatest;          // of the medians of the solved cells
    double penalty;                // twice the limit of each other cell
};

// One score for each configuration, by rank, and then that of the virtual best, which takes the
// best cell of each problem. The caller frees the array.
struct score *score_dataset(const struct dataset *dataset);

// Among the cells of one problem: the solved one with the least median, or else the one that was
// given most.
const struct cell *score_best_cell(const struct dataset *dataset, const struct cell *first,
                                   const struct cell *end);

// PAR-2, as a mean over the problems.
static inline double score_par2(const struct score *score)
{
    return (score->sum + score->penalty) / (double)score->problems;
}
