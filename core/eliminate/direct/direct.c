#include "core/eliminate/direct/direct.h"

#include "core/eliminate/direct/levels.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/rewrite.h"
#include "core/terms/walk.h"

static const enum level moving_levels[] = {LEVEL_I, LEVEL_MINUS_I};

// Frees the list.
static term_id close_over(struct store *store, term_list *variables, term_id body)
{
    term_id closed = formula_exists(store, variables->items, variables->count, body);
    vector_free(variables);
    return closed;
}

// y is the same sequence as x, at j in place of i.
static struct levels at_j(struct levels x)
{
    return (struct levels){
        {x.at[LEVEL_I], TERM_ZERO, x.at[LEVEL_MIDDLE], TERM_ZERO, x.at[LEVEL_MINUS_I]}};
}

term_id direct_ramsey(struct store *store, term_id ramsey, struct recipe *recipe)
{
    size_t dimension = ramsey_dimension(store, ramsey);
    struct sequence clique = {.formula = term_body(store, ramsey)};
    struct scale scale = {.int_rate = levels_int_rate(store, clique.formula, false)};
    term_list fresh = {0};
    term_list moves = {0};

    for (size_t i = 0; i < dimension; i++) {
        term_id x = ramsey_x(store, ramsey)[i];
        struct levels levels = levels_introduce(store, scale, x, &fresh);
        vector_push(&clique.bindings, (struct binding){x, levels});
        for (size_t m = 0; m < LENGTH(moving_levels); m++)
            vector_push(&moves,
                        term_not(formula_atom(store, KIND_EQ, levels.at[moving_levels[m]])));
    }
    for (size_t i = 0; i < dimension; i++) {
        struct binding y = {ramsey_y(store, ramsey)[i], at_j(clique.bindings.items[i].levels)};
        vector_push(&clique.bindings, y);
    }

    scale.has_j = true;
    term_id body = levels_translate(store, scale, &clique);
    recipe_add_clique(recipe, clique);
    return close_over(store, &fresh, formula_and(store, formula_any(store, &moves), body));
}

static void require_same_sign(struct store *store, term_id a, term_id b, term_list *conditions)
{
    vector_push(conditions, formula_iff(store, formula_atom(store, KIND_LT, a),
                                        formula_atom(store, KIND_LT, b)));
    vector_push(conditions, formula_iff(store, formula_atom(store, KIND_LE, a),
                                        formula_atom(store, KIND_LE, b)));
}

// An atom over one of q's rates alone asks only for its sign, so it may ask p's. Whatever is
// monadic in φ then has one image for both points.
static term_id on_p_rate(struct store *store, term_id t, const void *p_rate_of)
{
    term_id rate =
        arith_length(store, t) == 1 ? term_map_get(p_rate_of, arith_term(store, t, 0)) : TERM_NONE;
    if (!rate)
        return t;
    term_id scaled = arith_scale(store, arith_coefficient(store, t, 0), rate);
    return arith_shift(store, scaled, arith_offset(store, t));
}

term_id direct_mondec(struct store *store, term_id formula, struct recipe *recipe)
{
    term_list coordinates = walk_free_variables(store, formula);
    struct scale scale = {.int_rate = levels_int_rate(store, formula, true)};
    term_list fresh = {0};
    term_list conditions = {0};
    struct term_map p_rate_of = {0};

    recipe->inside.formula = recipe->outside.formula = formula;
    recipe->coordinates = coordinates.count;
    for (size_t i = 0; i < coordinates.count; i++) {
        term_id x = coordinates.items[i];
        struct levels p = levels_introduce(store, scale, x, &fresh);
        struct levels q = p;
        for (size_t m = 0; m < LENGTH(moving_levels); m++) {
            term_id rate = p.at[moving_levels[m]];
            if (rate == TERM_ZERO)
                continue;
            vector_push(&fresh, term_variable_after(store, term_sort(store, rate), rate, "out"));
            q.at[moving_levels[m]] = vector_last(&fresh);
            require_same_sign(store, rate, vector_last(&fresh), &conditions);
            term_map_set(&p_rate_of, vector_last(&fresh), rate);
        }
        vector_push(&recipe->inside.bindings, (struct binding){x, p});
        vector_push(&recipe->outside.bindings, (struct binding){x, q});
    }
    // With one coordinate, or none, the formula is its own decomposition.
    vector_push(&conditions, term_truth(coordinates.count > 1));
    vector_push(&conditions, levels_translate(store, scale, &recipe->inside));
    term_id at_q = levels_translate(store, scale, &recipe->outside);
    vector_push(&conditions, term_not(rewrite_atoms(store, at_q, on_p_rate, &p_rate_of)));
    term_map_free(&p_rate_of);
    vector_free(&coordinates);
    return close_over(store, &fresh, formula_all(store, &conditions));
}
