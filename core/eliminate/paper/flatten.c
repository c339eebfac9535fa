#include "core/eliminate/paper/flatten.h"

#include "core/eliminate/paper/basic.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/rewrite.h"
#include "core/terms/walk.h"
#include "core/util/memory.h"

struct flattener {
    struct store *store;
    struct term_map images;
    term_list *inner;
    term_list conjuncts;
};

// For each node of the walk, whether it depends on a moving variable.
static bool *find_moving(const struct store *store, const struct walk *walk,
                         const term_list *moving)
{
    bool *moves = memory_allocate(walk->nodes.count, sizeof *moves);
    for (size_t i = 0; i < moving->count; i++)
        if (walk_holds(walk, moving->items[i]))
            moves[walk_position(walk, moving->items[i])] = true;
    for (size_t i = 0; i < walk->nodes.count; i++)
        for (size_t j = 0; j < term_arity(store, walk->nodes.items[i]); j++)
            moves[i] |= moves[walk_position(walk, term_child(store, walk->nodes.items[i], j))];
    return moves;
}

bool flatten_mixes_sorts(const struct store *store, term_id body, const term_list *moving)
{
    struct walk walk = {0};
    walk_add(store, &walk, body);
    bool *moves = find_moving(store, &walk, moving);
    bool mixes = false;
    for (size_t i = 0; i < walk.nodes.count; i++) {
        term_id node = walk.nodes.items[i];
        mixes |= moves[i] && term_kind(store, node) == KIND_FLOOR;
        for (size_t j = 0; term_sort(store, node) == SORT_REAL && j < term_arity(store, node);
             j++) {
            term_id child = term_child(store, node, j);
            mixes |= term_sort(store, child) == SORT_INT && moves[walk_position(&walk, child)];
        }
    }
    free(moves);
    walk_free(&walk);
    return mixes;
}

// For each node of the walk, whether its value is needed: that of a congruence's mod is not.
static bool *find_needed(struct store *store, const struct walk *walk)
{
    bool *needed = memory_allocate(walk->nodes.count, sizeof *needed);
    needed[walk->nodes.count - 1] = true;
    for (size_t i = walk->nodes.count; i-- > 0;) {
        term_id node = walk->nodes.items[i];
        struct congruence modular;
        if (needed[i] && basic_is_congruence(store, node, &modular))
            needed[walk_position(walk, modular.term)] = true;
        else if (needed[i])
            for (size_t j = 0; j < term_arity(store, node); j++)
                needed[walk_position(walk, term_child(store, node, j))] = true;
    }
    return needed;
}

static term_id flat_child(const struct flattener *flattener, term_id node, size_t i)
{
    return term_map_image(&flattener->images, term_child(flattener->store, node, i));
}

static term_id new_inner(struct flattener *flattener, enum sort sort, const char *name)
{
    vector_push(flattener->inner, term_variable(flattener->store, sort, name));
    return vector_last(flattener->inner);
}

static term_id name_ite(struct flattener *flattener, term_id ite)
{
    struct store *store = flattener->store;
    term_id w = new_inner(flattener, term_sort(store, ite), "ite");
    vector_push(&flattener->conjuncts,
                formula_ite(store, flat_child(flattener, ite, 0),
                            formula_eq(store, w, flat_child(flattener, ite, 1)),
                            formula_eq(store, w, flat_child(flattener, ite, 2))));
    return w;
}

static term_id name_division(struct flattener *flattener, term_id division)
{
    struct store *store = flattener->store;
    term_id modulus = term_child(store, division, 1);
    term_id quotient = new_inner(flattener, SORT_INT, "div");
    term_id remainder = arith_subtract(store, flat_child(flattener, division, 0),
                                       arith_scale(store, arith_offset(store, modulus), quotient));
    vector_push(&flattener->conjuncts, formula_le(store, TERM_ZERO, remainder));
    vector_push(&flattener->conjuncts, formula_lt(store, remainder, modulus));
    return term_kind(store, division) == KIND_DIV ? quotient : remainder;
}

static term_id flatten_node(struct flattener *flattener, term_id node, term_list *scratch)
{
    struct store *store = flattener->store;
    enum kind kind = term_kind(store, node);
    struct congruence modular;
    if (basic_is_congruence(store, node, &modular)) {
        term_id term = term_map_image(&flattener->images, modular.term);
        return formula_eq(store, arith_mod(store, term, modular.modulus),
                          arith_constant(store, modular.remainder));
    }
    if (kind == KIND_DIV || kind == KIND_MOD)
        return name_division(flattener, node);
    if (kind == KIND_ITE && term_sort(store, node) != SORT_BOOL)
        return name_ite(flattener, node);
    return rewrite_children(store, node, &flattener->images, scratch);
}

term_id flatten(struct store *store, term_id body, const term_list *moving, term_list *inner)
{
    struct flattener flattener = {.store = store, .inner = inner};
    struct walk walk = {0};
    term_list scratch = {0};
    walk_add(store, &walk, body);
    bool *moves = find_moving(store, &walk, moving);
    bool *needed = find_needed(store, &walk);
    for (size_t i = 0; i < walk.nodes.count; i++)
        if (moves[i] && needed[i])
            term_map_set(&flattener.images, walk.nodes.items[i],
                         flatten_node(&flattener, walk.nodes.items[i], &scratch));
    vector_push(&flattener.conjuncts, term_map_image(&flattener.images, body));

    free(needed);
    free(moves);
    vector_free(&scratch);
    term_map_free(&flattener.images);
    walk_free(&walk);
    return formula_all(store, &flattener.conjuncts);
}
