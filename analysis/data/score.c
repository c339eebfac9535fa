#include "analysis/data/score.h"

#include <math.h>

#include "core/util/memory.h"

static double limit_of(const struct dataset *dataset, const struct cell *cell)
{
    return metric_limit(dataset->metric, &cell->configuration->identity);
}

static bool better(const struct dataset *dataset, const struct cell *a, const struct cell *b)
{
    if (cell_solved(a) != cell_solved(b))
        return cell_solved(a);
    return cell_solved(a) ? cell_cost(a) < cell_cost(b)
                          : limit_of(dataset, a) > limit_of(dataset, b);
}

const struct cell *score_best_cell(const struct dataset *dataset, const struct cell *first,
                                   const struct cell *end)
{
    const struct cell *best = first;
    for (const struct cell *cell = first + 1; cell < end; cell++)
        if (better(dataset, cell, best))
            best = cell;
    return best;
}

static void add_cell(const struct dataset *dataset, struct score *score, const struct cell *cell)
{
    score->problems++;
    if (!cell_solved(cell)) {
        ++*(cell->flaw ? &score->flawed : &score->unsolved[cell->status]);
        score->penalty += 2 * limit_of(dataset, cell);
        return;
    }
    score->solved++;
    score->failed_repeats += cell->run_count - cell->tally[STATUS_OK];
    score->sum += cell_cost(cell);
    score->greatest = fmax(score->greatest, cell_cost(cell));
}

struct score *score_dataset(const struct dataset *dataset)
{
    size_t count = dataset->configurations.count;
    struct score *scores = memory_allocate(count + 1, sizeof *scores);
    for (const struct cell *cell = dataset->cells.items; cell < dataset_end(dataset);) {
        const struct cell *end = dataset_end_of_problem(dataset, cell);
        add_cell(dataset, &scores[count], score_best_cell(dataset, cell, end));
        for (; cell < end; cell++)
            add_cell(dataset, &scores[cell->configuration->rank], cell);
    }
    return scores;
}
