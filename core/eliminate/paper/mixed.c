#include "core/eliminate/paper/basic.h"
#include "core/eliminate/paper/profiles.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"

// The atoms of one sort. Along the clique, its tuple either moves or stays at one point.
struct half {
    struct image point;
    term_list guards;       // selected → atom
    term_list point_guards; // the same with x = y = point
};

struct encoder {
    struct store *store;
    struct half halves[SORT_REAL + 1];
    term_list *fresh;
    term_list conjuncts;
};

static term_id term_at(struct image *point, term_id term)
{
    struct sides sides = image_read(point, term);
    return arith_subtract(point->store, sides.left,
                          arith_add(point->store, sides.right, sides.offset));
}

static term_id atom_at(struct image *point, term_id atom)
{
    struct store *store = point->store;
    struct congruence modular;
    if (!basic_is_congruence(store, atom, &modular))
        return basic_atom(store, term_kind(store, atom), term_at(point, term_child(store, atom, 0)),
                          TERM_ZERO);
    term_id remainder = arith_mod(store, term_at(point, modular.term), modular.modulus);
    return term_not_if(
        basic_atom(store, KIND_EQ, remainder, arith_constant(store, modular.remainder)),
        term_is_negated(atom));
}

static term_id select_atom(void *context, term_id atom)
{
    struct encoder *encoder = context;
    struct store *store = encoder->store;
    enum sort sort = term_sort(store, term_child(store, atom, 0));
    struct half *half = &encoder->halves[sort];
    term_id selector = profiles_variable(store, sort, "pick", encoder->fresh);
    term_id unselected = basic_differs(store, selector, 1);
    vector_push(&encoder->conjuncts, basic_is_flag(store, selector));
    vector_push(&half->guards, formula_or(store, unselected, atom));
    vector_push(&half->point_guards, formula_or(store, unselected, atom_at(&half->point, atom)));
    return basic_is(store, selector, 1);
}

// Where the half does not move, its clique is the point.
static void fall_back(struct store *store, term_list *terms, term_id moves, const term_list *point)
{
    for (size_t i = 0; i < terms->count; i++)
        terms->items[i] = arith_ite(store, term_sort(store, terms->items[i]), moves,
                                    terms->items[i], point ? point->items[i] : TERM_ZERO);
}

term_id profiles_of_both(struct store *store, const position_list *positions, term_id body,
                         struct progression *cliques, term_list *fresh)
{
    struct encoder encoder = {.store = store, .fresh = fresh};
    for (enum sort sort = SORT_INT; sort <= SORT_REAL; sort++)
        image_init(&encoder.halves[sort].point, store, &positions[sort], "loop", fresh);
    vector_push(&encoder.conjuncts, basic_replace_atoms(store, body, select_atom, &encoder));

    // r names the one half that may stay.
    term_id r = profiles_variable(store, SORT_REAL, "r", fresh);
    vector_push(&encoder.conjuncts, basic_is_flag(store, r));
    for (enum sort sort = SORT_INT; sort <= SORT_REAL; sort++) {
        struct half *half = &encoder.halves[sort];
        struct progression *clique = &cliques[sort];
        term_id guards = formula_all(store, &half->guards);
        term_id moves = sort == SORT_INT
                            ? profiles_of_integers(store, &positions[sort], guards, clique, fresh)
                            : profiles_of_reals(store, &positions[sort], guards, clique, fresh);
        term_id stays = formula_and(store, basic_is(store, r, sort == SORT_INT),
                                    formula_all(store, &half->point_guards));
        vector_push(&encoder.conjuncts, formula_or(store, moves, stays));

        fall_back(store, &clique->start, moves, &half->point.variables);
        fall_back(store, &clique->growth, moves, NULL);
        fall_back(store, &clique->approach, moves, NULL);
        image_release(&half->point);
        vector_free(&half->point.variables);
    }
    return formula_all(store, &encoder.conjuncts);
}
