// Seeded Ramsey formulas. No answer is expected: solvers and encodings check each other.
//
// Stored runs name an instance by its seed, so the draws and their order must never change.
#include "core/util/random.h"
#include "generators/catalogue.h"

enum { WIDE_CLAUSE = 4 };

struct dice {
    struct store *store;
    struct random random;
    struct tuple x, y;
    term_id parameter, inner; // a free variable and an existential one
};

static bool one_in(struct dice *dice, uint64_t cases)
{
    return random_below(&dice->random, cases) == 0;
}

static number draw_constant(struct dice *dice)
{
    return NUMBER_SMALL(random_between(&dice->random, -3, 3));
}

static number draw_coefficient(struct dice *dice)
{
    static const int coefficients[] = {1, 1, 1, -1, -1, -1, 2, -2, 3};
    return NUMBER_SMALL(coefficients[random_below(&dice->random, LENGTH(coefficients))]);
}

static term_id draw_variable(struct dice *dice)
{
    if (one_in(dice, 2))
        return one_in(dice, 2) ? dice->parameter : dice->inner;
    struct tuple tuple = one_in(dice, 2) ? dice->x : dice->y;
    return tuple.at[random_below(&dice->random, tuple.length)];
}

// Mostly what makes cliques rare: a bound on component i, or a relation between xᵢ and yᵢ.
static term_id draw_sum(struct dice *dice, size_t i)
{
    struct store *store = dice->store;
    struct sum sum = {0};
    term_id x = dice->x.at[i];
    bool mixed =
        term_sort(store, dice->x.at[0]) != term_sort(store, dice->x.at[dice->x.length - 1]);
    if (mixed && one_in(dice, 4))
        x = arith_floor(store, x);
    number coefficient = draw_coefficient(dice);
    sum_add(store, &sum, coefficient, x);
    if (one_in(dice, 2))
        sum_add(store, &sum, number_negate(store->numbers, coefficient), dice->y.at[i]);
    else if (one_in(dice, 2))
        sum_add(store, &sum, draw_coefficient(dice), dice->y.at[i]);
    if (one_in(dice, 3)) {
        term_id other = draw_variable(dice);
        sum_add(store, &sum, draw_coefficient(dice), other);
    }
    if (one_in(dice, 2))
        sum_add_constant(&sum, draw_constant(dice));
    return sum_finish(store, &sum);
}

static term_id draw_atom(struct dice *dice, size_t i)
{
    static const enum kind relations[] = {KIND_LT, KIND_LT, KIND_LE, KIND_LE, KIND_EQ};
    struct store *store = dice->store;
    term_id sum = draw_sum(dice, i);
    enum kind relation = relations[random_below(&dice->random, LENGTH(relations))];
    if (relation == KIND_EQ && term_sort(store, sum) == SORT_INT && one_in(dice, 3))
        sum = arith_mod(store, sum, NUMBER_SMALL(random_between(&dice->random, 2, 4)));
    return formula_atom(store, relation, sum);
}

// The first literal is about component i. None is constant.
static term_id draw_clause(struct dice *dice, size_t i, size_t width)
{
    term_list literals = {0};
    while (literals.count < width) {
        term_id atom =
            draw_atom(dice, literals.count ? random_below(&dice->random, dice->x.length) : i);
        if (term_positive(atom) != TERM_TRUE)
            vector_push(&literals, term_not_if(atom, one_in(dice, 4)));
    }
    return formula_any(dice->store, &literals);
}

// Over both sorts, d real components and then d integer ones.
static struct tuple new_tuple(struct store *store, const struct instance *instance,
                              const char *stem, const char *integer_stem)
{
    if (instance->domain != DOMAIN_MIXED)
        return instance_tuple(store, instance, stem);
    int64_t d = instance->parameters[PARAMETER_D];
    struct tuple reals = tuple_new(store, SORT_REAL, stem, d);
    return tuple_join(store, reals, tuple_new(store, SORT_INT, integer_stem, d));
}

static term_id new_variable(struct dice *dice, const char *name)
{
    term_id like = dice->x.at[random_below(&dice->random, dice->x.length)];
    return term_variable(dice->store, term_sort(dice->store, like), name);
}

static term_id build(struct store *store, const struct instance *instance)
{
    struct dice dice = {.store = store, .random = {(uint64_t)instance->parameters[PARAMETER_SEED]}};
    dice.x = new_tuple(store, instance, "x", "m");
    dice.y = new_tuple(store, instance, "y", "n");
    dice.parameter = new_variable(&dice, "p");
    dice.inner = new_variable(&dice, "w");

    // A few narrow clauses on the first and the last component mostly decide the answer. Those that
    // bring in the others are wide, or nearly every large instance would be unsat.
    term_list clauses = {0};
    size_t last = dice.x.length - 1;
    int64_t ends = last ? 2 : 1;
    for (int64_t left = random_between(&dice.random, 2 * ends, 4 * ends); left > 0; left--)
        vector_push(&clauses, draw_clause(&dice, left % 2 ? 0 : last, one_in(&dice, 3) ? 2 : 1));
    for (size_t i = 1; i < last; i++)
        vector_push(&clauses, draw_clause(&dice, i, WIDE_CLAUSE));
    term_id body = formula_exists(store, &dice.inner, 1, formula_all(store, &clauses));
    return tuple_ramsey(store, dice.x, dice.y, body);
}

const struct family family_random = {
    .name = "random",
    .formula = "ram x,y: ∃w: random clauses over x, y, w and a parameter p",
    .expectation = "none; solvers and encodings check each other",
    .question = QUESTION_SAT,
    .domains = {[DOMAIN_INT] = true, [DOMAIN_REAL] = true, [DOMAIN_MIXED] = true},
    .parameters[PARAMETER_D] = SIZE_PARAMETER("2"),
    .parameters[PARAMETER_SEED] = {"1..10", 0, INT64_MAX},
    .size = PARAMETER_D,
    .build = build,
};
