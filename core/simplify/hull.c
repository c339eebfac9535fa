#include "core/simplify/hull.h"

#include "core/terms/formula.h"

enum { MOST_CONJUNCTS_READ = 64 };

static struct interval *find(struct hull *hull, term_id form)
{
    for (size_t i = 0; i < hull->count; i++)
        if (hull->intervals[i].form == form)
            return &hull->intervals[i];
    return NULL;
}

static void add(struct hull *hull, struct interval interval)
{
    struct interval *known = find(hull, interval.form);
    if (known)
        *known = interval_meet(*known, interval);
    else if (hull->count < HULL_SIZE)
        hull->intervals[hull->count++] = interval;
}

static void bounds_of_case(struct store *store, term_id formula, struct hull *bounds)
{
    term_id queue[MOST_CONJUNCTS_READ];
    size_t length = 0;
    queue[length++] = formula;
    bounds->count = 0;
    for (size_t next = 0; next < length; next++) {
        term_id conjunct = queue[next];
        struct interval interval;
        if (interval_of(store, conjunct, &interval))
            add(bounds, interval);
        else if (formula_acts_as(store, conjunct, KIND_AND))
            for (size_t i = 0; i < term_arity(store, conjunct) && length < LENGTH(queue); i++)
                queue[length++] = formula_part(store, conjunct, i);
    }
}

void hull_of(struct store *store, term_id formula, struct hull *hull)
{
    hull->count = 0;
    if (!formula_acts_as(store, formula, KIND_OR))
        return;
    bounds_of_case(store, formula_part(store, formula, 0), hull);
    for (size_t i = 1; i < term_arity(store, formula) && hull->count > 0; i++) {
        struct hull bounds;
        size_t kept = 0;
        bounds_of_case(store, formula_part(store, formula, i), &bounds);
        for (size_t j = 0; j < hull->count; j++) {
            const struct interval *other = find(&bounds, hull->intervals[j].form);
            if (!other)
                continue;
            hull->intervals[kept] = interval_join(hull->intervals[j], *other);
            kept += !hull->intervals[kept].low.infinity || !hull->intervals[kept].high.infinity;
        }
        hull->count = kept;
    }
}
