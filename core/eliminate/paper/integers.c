#include "core/eliminate/paper/basic.h"
#include "core/eliminate/paper/profiles.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"

// The clique is x₀ + k·x.
struct encoder {
    struct store *store;
    struct image start, step;
    term_list *fresh;
    term_list conjuncts;
};

// One side's entry of the profile: a bound p, or ω if the flag is 1.
struct entry {
    term_id bound, flag;
};

static struct entry new_entry(struct encoder *encoder)
{
    struct entry entry;
    entry.bound = profiles_variable(encoder->store, SORT_INT, "p", encoder->fresh);
    entry.flag = profiles_variable(encoder->store, SORT_INT, "omega", encoder->fresh);
    vector_push(&encoder->conjuncts, basic_is_flag(encoder->store, entry.flag));
    return entry;
}

static term_id if_flag(struct store *store, term_id flag, int value, term_id conclusion)
{
    return formula_or(store, basic_differs(store, flag, value), conclusion);
}

// γ, for r·x < s·y + h. Admissibility, θ, is required whether or not the atom is selected.
static term_id inequality(struct encoder *encoder, term_id term)
{
    struct store *store = encoder->store;
    struct sides start = image_read(&encoder->start, term);
    struct sides step = image_read(&encoder->step, term);
    struct entry left = new_entry(encoder);
    struct entry right = new_entry(encoder);

    term_id ordered = formula_and(store, basic_is(store, left.flag, 0),
                                  basic_atom(store, KIND_LT, left.bound, right.bound));
    vector_push(&encoder->conjuncts, formula_or(store, ordered, basic_is(store, right.flag, 1)));

    term_id left_stays_below =
        formula_and(store, basic_atom(store, KIND_LE, start.left, left.bound),
                    basic_atom(store, KIND_LE, step.left, TERM_ZERO));
    term_id right_stays_above = formula_and(
        store, basic_atom(store, KIND_LE, right.bound, arith_add(store, start.right, start.offset)),
        basic_atom(store, KIND_LE, TERM_ZERO, step.right));
    term_id gamma[] = {
        if_flag(store, left.flag, 0, left_stays_below),
        if_flag(store, right.flag, 0, right_stays_above),
        if_flag(store, right.flag, 1, basic_atom(store, KIND_LT, TERM_ZERO, step.right)),
    };
    return formula_junction(store, KIND_AND, gamma, LENGTH(gamma));
}

// δ: the congruence holds of the first two members, and a step changes neither side.
static term_id congruence(struct encoder *encoder, struct congruence atom, bool negated)
{
    struct store *store = encoder->store;
    struct sides start = image_read(&encoder->start, atom.term);
    struct sides step = image_read(&encoder->step, atom.term);
    term_id second = arith_add(store, arith_add(store, start.right, step.right), start.offset);
    term_id remainder = arith_mod(store, arith_subtract(store, start.left, second), atom.modulus);
    term_id delta[] = {
        term_not_if(basic_atom(store, KIND_EQ, remainder, arith_constant(store, atom.remainder)),
                    negated),
        basic_atom(store, KIND_EQ, arith_mod(store, step.left, atom.modulus), TERM_ZERO),
        basic_atom(store, KIND_EQ, arith_mod(store, step.right, atom.modulus), TERM_ZERO),
    };
    return formula_junction(store, KIND_AND, delta, LENGTH(delta));
}

static term_id select_atom(void *context, term_id atom)
{
    struct encoder *encoder = context;
    struct store *store = encoder->store;
    term_id selector = profiles_variable(store, SORT_INT, "q", encoder->fresh);
    struct congruence modular;
    term_id conditions = basic_is_congruence(store, atom, &modular)
                             ? congruence(encoder, modular, term_is_negated(atom))
                             : inequality(encoder, term_child(store, atom, 0));
    vector_push(&encoder->conjuncts, basic_is_flag(store, selector));
    vector_push(&encoder->conjuncts, if_flag(store, selector, 1, conditions));
    return basic_is(store, selector, 1);
}

term_id profiles_of_integers(struct store *store, const position_list *positions, term_id body,
                             struct progression *clique, term_list *fresh)
{
    struct encoder encoder = {.store = store, .fresh = fresh};
    image_init(&encoder.start, store, positions, "start", fresh);
    image_init(&encoder.step, store, positions, "step", fresh);
    vector_push(&encoder.conjuncts, basic_replace_atoms(store, body, select_atom, &encoder));
    vector_push(&encoder.conjuncts, image_is_nonzero(&encoder.step));

    *clique =
        (struct progression){.start = encoder.start.variables, .growth = encoder.step.variables};
    image_release(&encoder.start);
    image_release(&encoder.step);
    return formula_all(store, &encoder.conjuncts);
}
