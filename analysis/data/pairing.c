#include "analysis/data/pairing.h"

#include <string.h>

struct matcher {
    side_test *on_side;
    const void *context;
    bool by_encoding, by_solver;
};

static void note_variety(struct matcher *matcher, const struct dataset *dataset, enum side side)
{
    const struct run_identity *first = NULL;
    for (size_t i = 0; i < dataset->configurations.count; i++) {
        const struct configuration *configuration = dataset->configurations.items[i];
        if (!matcher->on_side(matcher->context, configuration, side))
            continue;
        if (!first)
            first = &configuration->identity;
        matcher->by_encoding |= first->encoding != configuration->identity.encoding;
        matcher->by_solver |= strcmp(first->solver, configuration->identity.solver) != 0;
    }
}

static bool match(const struct matcher *matcher, const struct cell *a, const struct cell *b)
{
    const struct run_identity *one = &a->configuration->identity;
    const struct run_identity *other = &b->configuration->identity;
    return (!matcher->by_encoding || one->encoding == other->encoding) &&
           (!matcher->by_solver || strcmp(one->solver, other->solver) == 0);
}

// The cell of the side, among those of one problem, that stands for all that match `like`.
static const struct cell *representative(const struct matcher *matcher, enum side side,
                                         const struct cell *like, const struct cell *first,
                                         const struct cell *end)
{
    const struct cell *latest = NULL;
    for (const struct cell *cell = first; cell < end; cell++)
        if (matcher->on_side(matcher->context, cell->configuration, side) &&
            match(matcher, cell, like) &&
            (!latest || strcmp(cell->configuration->last_started_at,
                               latest->configuration->last_started_at) >= 0))
            latest = cell;
    return latest;
}

static void pair_side(struct pairing *pairing, const struct matcher *matcher, enum side side,
                      const struct cell *first, const struct cell *end)
{
    enum side other_side = side == SIDE_A ? SIDE_B : SIDE_A;
    for (const struct cell *cell = first; cell < end; cell++) {
        if (!matcher->on_side(matcher->context, cell->configuration, side))
            continue;
        const struct cell *partner = representative(matcher, other_side, cell, first, end);
        if (representative(matcher, side, cell, first, end) != cell)
            pairing->superseded++;
        else if (!partner)
            pairing->unpaired[side]++;
        else if (side == SIDE_A)
            vector_push(&pairing->pairs, (struct pair){{cell, partner}});
    }
}

struct pairing pairing_of(const struct dataset *dataset, side_test *on_side, const void *context)
{
    struct matcher matcher = {.on_side = on_side, .context = context};
    note_variety(&matcher, dataset, SIDE_A);
    note_variety(&matcher, dataset, SIDE_B);

    struct pairing pairing = {0};
    for (const struct cell *first = dataset->cells.items; first < dataset_end(dataset);) {
        const struct cell *end = dataset_end_of_problem(dataset, first);
        pair_side(&pairing, &matcher, SIDE_A, first, end);
        pair_side(&pairing, &matcher, SIDE_B, first, end);
        first = end;
    }
    return pairing;
}

bool pairing_by_source(const void *context, const struct configuration *configuration,
                       enum side side)
{
    (void)context;
    return configuration->source == (int)side;
}
