#include "tests/support/random_formula.h"

#include <stdio.h>

#include "core/terms/arith.h"
#include "core/terms/formula.h"

// Draws are separate statements throughout: C leaves the order of arguments open, and a seed must
// give the same formula under every compiler.

enum { MOST_QUANTIFIERS = 2, DEEPEST_CONNECTIVE = 2 };

// Where a formula stands: under no negation, or perhaps under one.
enum position { POSITIVE, ANYWHERE };

struct generator {
    struct store *store;
    struct random *random;
    const struct formula_shape *shape;
    term_list variables;                // in scope
    const struct random_ramsey *tuples; // null for a plain body
    int quantifiers_left;
    bool may_nest;
};

static bool one_in(struct random *random, uint64_t n)
{
    return random_below(random, n) == 0;
}

term_id random_variable(struct store *store, struct random *random,
                        const struct formula_shape *shape, const char *stem, size_t index)
{
    bool is_real = shape->domain == DOMAIN_MIXED ? one_in(random, 2) : shape->domain == DOMAIN_REAL;
    enum sort sort = is_real ? SORT_REAL : SORT_INT;
    if (shape->booleans && index > 0 && one_in(random, 3))
        sort = SORT_BOOL;
    char name[64];
    snprintf(name, sizeof name, "%s%zu", stem, index);
    return term_variable(store, sort, name);
}

term_id random_constant(struct store *store, struct random *random, enum sort sort)
{
    if (sort == SORT_BOOL)
        return term_truth(one_in(random, 2));
    number value = number_from_int(store->numbers, random_between(random, -3, 3));
    if (sort == SORT_REAL && one_in(random, 3))
        value = number_divide(store->numbers, value, NUMBER_SMALL(2));
    return arith_constant(store, value);
}

// Terms

static term_id any_variable(struct generator *generator)
{
    return generator->variables.items[random_below(generator->random, generator->variables.count)];
}

static term_id numeric_variable(struct generator *generator)
{
    term_id variable;
    do
        variable = any_variable(generator);
    while (term_sort(generator->store, variable) == SORT_BOOL);
    return variable;
}

static term_id any_constant(struct generator *generator)
{
    enum sort sort = generator->shape->domain == DOMAIN_INT ? SORT_INT : SORT_REAL;
    return random_constant(generator->store, generator->random, sort);
}

static term_id scaled(struct generator *generator, term_id term)
{
    static const int factors[] = {1, 1, 1, -1, -1, 2, -2, 3};
    int factor = factors[random_below(generator->random, LENGTH(factors))];
    return arith_scale(generator->store, NUMBER_SMALL(factor), term);
}

static term_id linear_term(struct generator *generator)
{
    term_id term = scaled(generator, numeric_variable(generator));
    if (one_in(generator->random, 3))
        term = arith_add(generator->store, term, scaled(generator, numeric_variable(generator)));
    if (one_in(generator->random, 2))
        term = arith_add(generator->store, term, any_constant(generator));
    return term;
}

static term_id rounded(struct generator *generator, term_id term)
{
    struct store *store = generator->store;
    if (term_sort(store, term) == SORT_REAL)
        return arith_floor(store, term);
    number modulus = NUMBER_SMALL(random_between(generator->random, 2, 3));
    return one_in(generator->random, 3) ? arith_div(store, term, modulus)
                                        : arith_mod(store, term, modulus);
}

static term_id compare(struct generator *generator, term_id left, term_id right)
{
    switch (random_below(generator->random, 6)) {
    case 0:
        return formula_eq(generator->store, left, right);
    case 1:
        return formula_le(generator->store, left, right);
    case 2:
        return formula_le(generator->store, right, left);
    case 3:
        return formula_lt(generator->store, right, left);
    default:
        return formula_lt(generator->store, left, right);
    }
}

static term_id numeric_term(struct generator *generator)
{
    const struct formula_shape *shape = generator->shape;
    term_id term = linear_term(generator);
    if (shape->ite && one_in(generator->random, 6)) {
        term_id tested = linear_term(generator);
        term_id condition = compare(generator, tested, any_constant(generator));
        enum sort sort = shape->domain == DOMAIN_REAL ? SORT_REAL : SORT_INT;
        term = arith_ite(generator->store, sort, condition, term, linear_term(generator));
    }
    if (shape->rounding && shape->domain != DOMAIN_REAL && one_in(generator->random, 4))
        term = rounded(generator, term);
    return term;
}

// Formulas

// Relates a component of x to its fellow in y, as the atoms that decide a clique do.
static term_id step_atom(struct generator *generator)
{
    size_t i = random_below(generator->random, generator->tuples->dimension);
    term_id x = generator->tuples->x[i];
    term_id y = generator->tuples->y[i];
    if (term_sort(generator->store, x) == SORT_BOOL)
        return term_not_if(formula_iff(generator->store, x, y), one_in(generator->random, 4));
    if (one_in(generator->random, 4))
        x = scaled(generator, x);
    if (one_in(generator->random, 3))
        x = arith_add(generator->store, x, numeric_term(generator));
    return compare(generator, x, y);
}

static term_id atom(struct generator *generator)
{
    term_id variable = any_variable(generator);
    if (term_sort(generator->store, variable) == SORT_BOOL)
        return term_not_if(variable, one_in(generator->random, 2));
    if (generator->tuples && one_in(generator->random, 3))
        return step_atom(generator);
    term_id left = numeric_term(generator);
    term_id right =
        one_in(generator->random, 2) ? any_constant(generator) : numeric_term(generator);
    return compare(generator, left, right);
}

// NOLINTBEGIN(misc-no-recursion): the depth and the number of quantifiers bound it

static term_id formula(struct generator *generator, int depth, enum position position);

// A formula in which a new variable matters.
static term_id constrain(struct generator *generator, term_id variable, enum position position)
{
    term_id bound = compare(generator, variable, numeric_term(generator));
    term_id other_bound = compare(generator, linear_term(generator), variable);
    vector_push(&generator->variables, variable);
    term_id rest = formula(generator, 1, position);
    generator->variables.count--;
    if (one_in(generator->random, 2))
        bound = formula_and(generator->store, bound, other_bound);
    return formula_and(generator->store, bound, rest);
}

static term_id quantified(struct generator *generator, enum position position)
{
    generator->quantifiers_left--;
    term_id w = random_variable(generator->store, generator->random, generator->shape, "w", 0);
    bool negate = generator->shape->universals && one_in(generator->random, 2);
    term_id body = constrain(generator, w, negate ? ANYWHERE : position);
    return term_not_if(formula_exists(generator->store, &w, 1, body), negate);
}

static term_id nested(struct generator *generator, enum position position)
{
    struct store *store = generator->store;
    generator->may_nest = false;
    term_id u = random_variable(store, generator->random, generator->shape, "u", 0);
    term_id v = term_variable(store, term_sort(store, u), "v0");
    term_id step = compare(generator, u, v);
    vector_push(&generator->variables, u);
    term_id body = formula_and(store, step, constrain(generator, v, position));
    generator->variables.count--;
    return formula_ramsey(store, &u, &v, 1, body);
}

static term_id junction(struct generator *generator, enum kind kind, int depth,
                        enum position position)
{
    term_id parts[3];
    size_t count = one_in(generator->random, 3) ? 3 : 2;
    for (size_t i = 0; i < count; i++)
        parts[i] = formula(generator, depth - 1, position);
    return formula_junction(generator->store, kind, parts, count);
}

static term_id connective(struct generator *generator, int depth, enum position position)
{
    uint64_t choice = random_below(generator->random, 10);
    if (choice < 7)
        return junction(generator, choice < 4 ? KIND_AND : KIND_OR, depth, position);
    term_id first = formula(generator, depth - 1, ANYWHERE);
    if (choice == 7)
        return term_not(first);
    if (choice == 8 || !generator->shape->ite)
        return formula_iff(generator->store, first, formula(generator, depth - 1, ANYWHERE));
    term_id then = formula(generator, depth - 1, position);
    return formula_ite(generator->store, first, then, formula(generator, depth - 1, position));
}

static term_id formula(struct generator *generator, int depth, enum position position)
{
    const struct formula_shape *shape = generator->shape;
    bool may_bind = shape->universals || position == POSITIVE;
    if (may_bind && generator->may_nest && one_in(generator->random, 3))
        return nested(generator, position);
    if (may_bind && generator->quantifiers_left > 0 && one_in(generator->random, 4))
        return quantified(generator, position);
    if (depth == 0 || one_in(generator->random, 3))
        return atom(generator);
    return connective(generator, depth, position);
}

// NOLINTEND(misc-no-recursion)

term_id random_body(struct store *store, struct random *random, const struct formula_shape *shape,
                    const term_id *variables, size_t count)
{
    struct generator generator = {.store = store, .random = random, .shape = shape};
    for (size_t i = 0; i < count; i++)
        vector_push(&generator.variables, variables[i]);
    term_id body = connective(&generator, DEEPEST_CONNECTIVE, POSITIVE);
    vector_free(&generator.variables);
    return body;
}

term_id random_ramsey_body(struct store *store, struct random *random,
                           const struct formula_shape *shape, const struct random_ramsey *ramsey)
{
    struct generator generator = {
        .store = store,
        .random = random,
        .shape = shape,
        .tuples = ramsey,
        .quantifiers_left = shape->existentials || shape->universals ? MOST_QUANTIFIERS : 0,
        .may_nest = shape->nesting,
    };
    for (size_t i = 0; i < ramsey->dimension; i++) {
        vector_push(&generator.variables, ramsey->x[i]);
        vector_push(&generator.variables, ramsey->y[i]);
    }
    for (size_t i = 0; i < ramsey->parameter_count; i++)
        vector_push(&generator.variables, ramsey->parameters[i]);

    // A conjunction that grows with the dimension keeps both answers common.
    term_list parts = {0};
    vector_push(&parts, step_atom(&generator));
    for (size_t i = 0; i < ramsey->dimension; i++)
        vector_push(&parts, formula(&generator, i ? 1 : DEEPEST_CONNECTIVE, POSITIVE));
    vector_free(&generator.variables);
    return formula_all(store, &parts);
}

struct random_ramsey random_ramsey(struct store *store, struct random *random,
                                   const struct formula_shape *shape)
{
    struct random_ramsey ramsey = {0};
    ramsey.parameter_count = random_below(random, RANDOM_MOST_PARAMETERS + 1);
    for (size_t i = 0; i < ramsey.parameter_count; i++)
        ramsey.parameters[i] = random_variable(store, random, shape, "z", i);
    ramsey.dimension = 1 + random_below(random, RANDOM_MOST_COMPONENTS);
    for (size_t i = 0; i < ramsey.dimension; i++)
        ramsey.x[i] = random_variable(store, random, shape, "x", i);
    for (size_t i = 0; i < ramsey.dimension; i++) {
        char name[] = {'y', (char)('0' + i), '\0'};
        ramsey.y[i] = term_variable(store, term_sort(store, ramsey.x[i]), name);
    }
    do
        ramsey.body = random_ramsey_body(store, random, shape, &ramsey);
    while (term_kind(store, ramsey.body) == KIND_TRUE);
    ramsey.formula = formula_ramsey(store, ramsey.x, ramsey.y, ramsey.dimension, ramsey.body);
    return ramsey;
}
