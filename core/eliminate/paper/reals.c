#include "core/eliminate/paper/basic.h"
#include "core/eliminate/paper/profiles.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"

// How a linear form behaves along the clique.
enum type { DIVERGES_DOWN = -2, FALLS, CONSTANT, RISES, DIVERGES_UP };

// The clique is x − x_c/k + k·x_∞.
struct encoder {
    struct store *store;
    struct image limit, approach, growth;
    term_list *fresh;
    term_list conjuncts;
};

// One side of an inequality: its entries ρ and t_ρ, or σ and t_σ, and its three linear forms.
struct side {
    term_id value, type;
    term_id limit, approach, growth;
};

static term_id is(struct store *store, const struct side *side, enum type type)
{
    return basic_is(store, side->type, type);
}

static term_id is_among(struct store *store, const struct side *side, enum type first,
                        enum type last)
{
    term_list cases = {0};
    for (enum type type = first; type <= last; type++)
        vector_push(&cases, is(store, side, type));
    return formula_any(store, &cases);
}

static term_id is_zero(struct store *store, term_id term)
{
    return basic_atom(store, KIND_EQ, term, TERM_ZERO);
}

// One side's half of λ, χ, δ and μ.
static term_id fits_type(struct store *store, const struct side *side)
{
    term_id converges = formula_or(store, is(store, side, FALLS), is(store, side, RISES));
    term_id bounded = formula_and(store, basic_atom(store, KIND_EQ, side->limit, side->value),
                                  is_zero(store, side->growth));
    term_id rules[] = {
        formula_implies(store, converges, bounded),
        formula_implies(store, is(store, side, CONSTANT),
                        formula_and(store, bounded, is_zero(store, side->approach))),
        formula_implies(store, is(store, side, FALLS),
                        basic_atom(store, KIND_LT, side->approach, TERM_ZERO)),
        formula_implies(store, is(store, side, RISES),
                        basic_atom(store, KIND_LT, TERM_ZERO, side->approach)),
        formula_implies(store, is(store, side, DIVERGES_DOWN),
                        basic_atom(store, KIND_LT, side->growth, TERM_ZERO)),
        formula_implies(store, is(store, side, DIVERGES_UP),
                        basic_atom(store, KIND_LT, TERM_ZERO, side->growth)),
    };
    return formula_junction(store, KIND_AND, rules, LENGTH(rules));
}

// θ
static term_id is_admissible(struct store *store, const struct side *rho, const struct side *sigma,
                             term_id offset)
{
    term_id ceiling = arith_add(store, sigma->value, offset);
    term_id needs_gap =
        formula_or(store,
                   formula_and(store, is_among(store, rho, FALLS, CONSTANT),
                               is_among(store, sigma, CONSTANT, RISES)),
                   formula_and(store, is(store, rho, FALLS), is(store, sigma, FALLS)));
    term_id may_touch =
        formula_or(store, formula_and(store, is(store, rho, CONSTANT), is(store, sigma, FALLS)),
                   is(store, rho, RISES));
    term_id rules[] = {
        is_among(store, rho, DIVERGES_DOWN, DIVERGES_UP),
        is_among(store, sigma, FALLS, DIVERGES_UP),
        formula_implies(store, is(store, rho, DIVERGES_UP), is(store, sigma, DIVERGES_UP)),
        formula_implies(store, needs_gap, basic_atom(store, KIND_LT, rho->value, ceiling)),
        formula_implies(store, may_touch, basic_atom(store, KIND_LE, rho->value, ceiling)),
    };
    return formula_junction(store, KIND_AND, rules, LENGTH(rules));
}

// λ ∧ χ ∧ δ ∧ μ for r·x < s·y + h, or ε for r·x = s·y + h.
static term_id conditions_of(struct encoder *encoder, term_id atom)
{
    struct store *store = encoder->store;
    term_id term = term_child(store, atom, 0);
    struct sides limit = image_read(&encoder->limit, term);
    struct sides approach = image_read(&encoder->approach, term);
    struct sides growth = image_read(&encoder->growth, term);
    if (term_kind(store, atom) == KIND_EQ) {
        term_id epsilon[] = {
            is_zero(store, approach.left),
            is_zero(store, growth.left),
            is_zero(store, approach.right),
            is_zero(store, growth.right),
            basic_atom(store, KIND_EQ, arith_subtract(store, limit.left, limit.right),
                       limit.offset),
        };
        return formula_junction(store, KIND_AND, epsilon, LENGTH(epsilon));
    }

    struct side rho = {.limit = limit.left, .approach = approach.left, .growth = growth.left};
    struct side sigma = {.limit = limit.right, .approach = approach.right, .growth = growth.right};
    rho.value = profiles_variable(store, SORT_REAL, "rho", encoder->fresh);
    rho.type = profiles_variable(store, SORT_REAL, "t_rho", encoder->fresh);
    sigma.value = profiles_variable(store, SORT_REAL, "sigma", encoder->fresh);
    sigma.type = profiles_variable(store, SORT_REAL, "t_sigma", encoder->fresh);
    vector_push(&encoder->conjuncts, is_admissible(store, &rho, &sigma, limit.offset));
    return formula_and(store, fits_type(store, &rho), fits_type(store, &sigma));
}

static term_id select_atom(void *context, term_id atom)
{
    struct encoder *encoder = context;
    struct store *store = encoder->store;
    term_id selector = profiles_variable(store, SORT_REAL, "q", encoder->fresh);
    term_id selected = basic_is(store, selector, 1);
    vector_push(&encoder->conjuncts, basic_is_flag(store, selector));
    vector_push(&encoder->conjuncts,
                formula_implies(store, selected, conditions_of(encoder, atom)));
    return selected;
}

term_id profiles_of_reals(struct store *store, const position_list *positions, term_id body,
                          struct progression *clique, term_list *fresh)
{
    struct encoder encoder = {.store = store, .fresh = fresh};
    image_init(&encoder.limit, store, positions, "limit", fresh);
    image_init(&encoder.approach, store, positions, "conv", fresh);
    image_init(&encoder.growth, store, positions, "inf", fresh);
    vector_push(&encoder.conjuncts, basic_replace_atoms(store, body, select_atom, &encoder));
    vector_push(&encoder.conjuncts, image_is_nonzero(&encoder.approach));

    *clique = (struct progression){encoder.limit.variables, encoder.growth.variables,
                                   encoder.approach.variables};
    image_release(&encoder.limit);
    image_release(&encoder.approach);
    image_release(&encoder.growth);
    return formula_all(store, &encoder.conjuncts);
}
