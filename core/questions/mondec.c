#include "core/questions/mondec.h"

#include "core/terms/formula.h"
#include "core/terms/rewrite.h"
#include "core/terms/walk.h"
#include "core/util/memory.h"

static term_id copy_of(struct store *store, term_id variable)
{
    return term_variable(store, term_sort(store, variable), term_name(store, variable));
}

// φ with w for the pivot, and for the other variables new ones, which are appended to the tuple.
static term_id on_new_tuple(struct store *store, term_id formula, const term_list *variables,
                            size_t pivot, term_id w, term_list *tuple)
{
    term_list values = {0};
    for (size_t i = 0; i < variables->count; i++) {
        vector_push(&values, i == pivot ? w : copy_of(store, variables->items[i]));
        if (i != pivot)
            vector_push(tuple, vector_last(&values));
    }
    term_id copy = rewrite_substitute(store, formula, variables->items, values.items, values.count);
    vector_free(&values);
    return copy;
}

term_id mondec_paper_query(struct store *store, term_id formula, const term_list *variables,
                           size_t pivot)
{
    term_list u = {0};
    term_list v = {0};
    term_id w = copy_of(store, variables->items[pivot]);
    term_id at_u = on_new_tuple(store, formula, variables, pivot, w, &u);
    term_id at_v = on_new_tuple(store, formula, variables, pivot, w, &v);
    term_id only_u = formula_and(store, at_u, term_not(at_v));
    term_id only_v = formula_and(store, term_not(at_u), at_v);
    term_id delta = formula_exists(store, &w, 1, formula_or(store, only_u, only_v));
    term_id query = formula_ramsey(store, u.items, v.items, u.count, delta);
    vector_free(&u);
    vector_free(&v);
    return query;
}

bool mondec_is_monadic(const struct store *store, term_id formula)
{
    enum { SEVERAL = TERM_TRUE };
    struct walk walk = {0};
    walk_add(store, &walk, formula);
    term_id *sole = memory_allocate(walk.nodes.count, sizeof *sole); // each node's free variable
    term_list variables = walk_free_variables(store, formula);
    for (size_t i = 0; i < variables.count; i++)
        sole[walk_position(&walk, variables.items[i])] = variables.items[i];

    bool monadic = true;
    for (size_t i = 0; i < walk.nodes.count; i++) {
        term_id node = walk.nodes.items[i];
        for (size_t j = 0; j < term_arity(store, node); j++) {
            term_id below = sole[walk_position(&walk, term_child(store, node, j))];
            if (below && below != sole[i])
                sole[i] = sole[i] ? SEVERAL : below;
        }
        if (kind_is_atom(term_kind(store, node)) || kind_is_binder(term_kind(store, node)))
            monadic &= sole[i] != SEVERAL;
    }
    vector_free(&variables);
    free(sole);
    walk_free(&walk);
    return monadic;
}
