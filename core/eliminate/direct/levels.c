#include "core/eliminate/direct/levels.h"

#include <assert.h>

#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/polarity.h"
#include "core/terms/rewrite.h"
#include "core/util/memory.h"

struct translation {
    struct store *store;
    struct scale scale;
    struct walk walk;
    struct levels *levels; // of each node of the walk; a formula has only the middle
    term_list scratch;
};

enum sort levels_int_rate(const struct store *store, term_id formula, bool also_negated)
{
    bool existential = also_negated ? !term_has(store, formula, FEATURE_BINDER)
                                    : polarity_is_existential(store, formula);
    return existential && !term_has(store, formula, FEATURE_REAL) ? SORT_INT : SORT_REAL;
}

static enum sort level_sort(struct scale scale, enum sort sort, enum level level)
{
    if (level == LEVEL_MIDDLE)
        return sort;
    return sort == SORT_INT && level < LEVEL_MIDDLE ? scale.int_rate : SORT_REAL;
}

struct levels levels_introduce(struct store *store, struct scale scale, term_id variable,
                               term_list *fresh)
{
    static const char *const roles[LEVEL_COUNT] = {"dj", "d", "a", "c", "cj"};
    enum sort sort = term_sort(store, variable);
    enum level first = sort == SORT_BOOL ? LEVEL_MIDDLE : scale.has_j ? LEVEL_J : LEVEL_I;
    enum level last = sort != SORT_REAL ? LEVEL_MIDDLE
                      : scale.has_j     ? LEVEL_MINUS_J
                                        : LEVEL_MINUS_I;
    struct levels levels = levels_of_constant(TERM_ZERO);
    for (enum level level = first; level <= last; level++) {
        levels.at[level] =
            term_variable_after(store, level_sort(scale, sort, level), variable, roles[level]);
        vector_push(fresh, levels.at[level]);
    }
    return levels;
}

static struct levels child_levels(const struct translation *translation, term_id node, size_t i)
{
    term_id child = term_child(translation->store, node, i);
    if (!walk_holds(&translation->walk, child))
        return levels_of_constant(child);
    struct levels levels = translation->levels[walk_position(&translation->walk, child)];
    levels.at[LEVEL_MIDDLE] = term_not_if(levels.at[LEVEL_MIDDLE], term_is_negated(child));
    return levels;
}

// Atoms

static term_id all_zero(struct store *store, struct levels t)
{
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        t.at[level] = formula_atom(store, KIND_EQ, t.at[level]);
    return formula_junction(store, KIND_AND, t.at, LEVEL_COUNT);
}

static bool are_proportional(struct store *store, term_id a, term_id b)
{
    size_t length = arith_length(store, a);
    if (length == 0 || length != arith_length(store, b) || arith_is_long(store, a))
        return false;
    number ratio = number_divide(store->numbers, arith_coefficient(store, a, 0),
                                 arith_coefficient(store, b, 0));
    for (size_t i = 0; i < length; i++)
        if (arith_term(store, a, i) != arith_term(store, b, i) ||
            !number_equal(arith_coefficient(store, a, i),
                          number_multiply(store->numbers, ratio, arith_coefficient(store, b, i))))
            return false;
    return number_equal(arith_offset(store, a),
                        number_multiply(store->numbers, ratio, arith_offset(store, b)));
}

// A level is consulted only when those above it are 0, and so is any multiple of one of them.
static bool can_decide(struct store *store, const struct levels *t, enum level level)
{
    for (enum level above = 0; above < level; above++)
        if (are_proportional(store, t->at[level], t->at[above]))
            return false;
    return t->at[level] != TERM_ZERO;
}

// t < 0 or t ≤ 0, by less(f, rest) = f ≤ 0 ∧ (f < 0 ∨ less(rest)).
static term_id less(struct store *store, enum kind relation, struct levels t)
{
    term_id rest = TERM_NONE;
    for (enum level level = LEVEL_COUNT; level-- > 0;) {
        if (!can_decide(store, &t, level))
            continue;
        term_id f = t.at[level];
        if (rest == TERM_NONE)
            rest = formula_atom(store, relation, f);
        else
            rest = formula_and(store, formula_atom(store, KIND_LE, f),
                               formula_or(store, formula_atom(store, KIND_LT, f), rest));
    }
    return rest == TERM_NONE ? term_truth(relation == KIND_LE) : rest;
}

// An atom that occurs only negated is translated as its opposite, so that the bound on the
// leading level is a conjunct there too.
static term_id translate_atom(struct store *store, enum kind relation, struct levels t,
                              uint8_t polarity)
{
    if (relation == KIND_EQ)
        return all_zero(store, t);
    if (polarity & POLARITY_POSITIVE)
        return less(store, relation, t);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        t.at[level] = arith_scale(store, NUMBER_MINUS_ONE, t.at[level]);
    return term_not(less(store, relation == KIND_LE ? KIND_LT : KIND_LE, t));
}

// Numeric terms

static struct levels translate_sum(const struct translation *translation, term_id node)
{
    struct store *store = translation->store;
    struct sum sums[LEVEL_COUNT] = {0};
    for (size_t i = 0; i < term_arity(store, node); i++) {
        struct levels t = child_levels(translation, node, i);
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            sum_add(store, &sums[level], arith_coefficient(store, node, i), t.at[level]);
    }
    sum_add_constant(&sums[LEVEL_MIDDLE], arith_offset(store, node));

    struct levels total;
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        total.at[level] = sum_finish(store, &sums[level]);
    return total;
}

// The rates of a quotient have fractions. They stay outside the ite, which then remains an Int.
static term_id choose(struct store *store, enum sort sort, term_id condition, term_id a, term_id b)
{
    if (sort != SORT_INT)
        return arith_ite(store, sort, condition, a, b);
    number common =
        number_lcm(store->numbers, arith_denominator(store, a), arith_denominator(store, b));
    term_id choice = arith_ite(store, sort, condition, arith_scale(store, common, a),
                               arith_scale(store, common, b));
    return arith_scale(store, number_divide(store->numbers, NUMBER_ONE, common), choice);
}

static struct levels translate_ite(const struct translation *translation, term_id node)
{
    struct store *store = translation->store;
    term_id condition = child_levels(translation, node, 0).at[LEVEL_MIDDLE];
    struct levels t = child_levels(translation, node, 1);
    struct levels otherwise = child_levels(translation, node, 2);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        t.at[level] = choose(store, level_sort(translation->scale, term_sort(store, node), level),
                             condition, t.at[level], otherwise.at[level]);
    return t;
}

// ⌊t₃⌋, less 1 if t₃ is an integer that t approaches from below.
static struct levels translate_floor(struct store *store, struct levels t)
{
    term_id middle = t.at[LEVEL_MIDDLE];
    term_id floor = arith_floor(store, middle);
    struct levels tail = t;
    tail.at[LEVEL_J] = tail.at[LEVEL_I] = tail.at[LEVEL_MIDDLE] = TERM_ZERO;
    term_id drops =
        formula_and(store, formula_le(store, middle, floor), less(store, KIND_LT, tail));

    t.at[LEVEL_MIDDLE] =
        arith_ite(store, SORT_INT, drops, arith_shift(store, floor, NUMBER_MINUS_ONE), floor);
    t.at[LEVEL_MINUS_I] = t.at[LEVEL_MINUS_J] = TERM_ZERO;
    return t;
}

// The modulus divides K, so the rates leave no remainder.
static struct levels translate_division(const struct translation *translation, term_id node)
{
    struct store *store = translation->store;
    struct levels t = child_levels(translation, node, 0);
    number modulus = arith_offset(store, term_child(store, node, 1));
    if (term_kind(store, node) == KIND_MOD)
        return levels_of_constant(arith_mod(store, t.at[LEVEL_MIDDLE], modulus));

    number inverse = number_divide(store->numbers, NUMBER_ONE, modulus);
    t.at[LEVEL_J] = arith_scale(store, inverse, t.at[LEVEL_J]);
    t.at[LEVEL_I] = arith_scale(store, inverse, t.at[LEVEL_I]);
    t.at[LEVEL_MIDDLE] = arith_div(store, t.at[LEVEL_MIDDLE], modulus);
    return t;
}

// Formulas

static term_id translate_connective(struct translation *translation, term_id node)
{
    translation->scratch.count = 0;
    for (size_t i = 0; i < term_arity(translation->store, node); i++)
        vector_push(&translation->scratch, child_levels(translation, node, i).at[LEVEL_MIDDLE]);
    return rewrite_node(translation->store, node, translation->scratch.items);
}

static term_id translate_exists(struct translation *translation, term_id node)
{
    size_t count = term_arity(translation->store, node) - 1;
    term_list *variables = &translation->scratch;
    variables->count = 0;
    for (size_t i = 0; i < count; i++) {
        struct levels w = child_levels(translation, node, i);
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            if (w.at[level] != TERM_ZERO)
                vector_push(variables, w.at[level]);
    }
    term_id body = child_levels(translation, node, count).at[LEVEL_MIDDLE];
    return formula_exists(translation->store, variables->items, variables->count, body);
}

static struct levels translate(struct translation *translation, term_id node, uint8_t polarity)
{
    struct store *store = translation->store;
    enum kind kind = term_kind(store, node);
    assert(kind != KIND_RAMSEY);
    if (kind == KIND_VARIABLE)
        return levels_of_constant(node);
    if (kind_is_atom(kind))
        return levels_of_constant(
            translate_atom(store, kind, child_levels(translation, node, 0), polarity));
    if (kind == KIND_EXISTS)
        return levels_of_constant(translate_exists(translation, node));
    if (term_sort(store, node) == SORT_BOOL)
        return levels_of_constant(translate_connective(translation, node));
    if (kind == KIND_SUM)
        return translate_sum(translation, node);
    if (kind == KIND_ITE)
        return translate_ite(translation, node);
    if (kind == KIND_FLOOR)
        return translate_floor(store, child_levels(translation, node, 0));
    return translate_division(translation, node);
}

static void bind_inner_variables(struct translation *translation, struct sequence *sequence)
{
    struct store *store = translation->store;
    for (size_t i = 0; i < translation->walk.nodes.count; i++) {
        term_id node = translation->walk.nodes.items[i];
        if (term_kind(store, node) != KIND_EXISTS)
            continue;
        for (size_t j = 0; j + 1 < term_arity(store, node); j++) {
            term_id w = term_child(store, node, j);
            struct levels levels =
                levels_introduce(store, translation->scale, w, &translation->scratch);
            vector_push(&sequence->bindings, (struct binding){w, levels});
        }
    }
}

term_id levels_translate(struct store *store, struct scale scale, struct sequence *sequence)
{
    struct translation translation = {.store = store, .scale = scale};
    struct walk *walk = &translation.walk;
    term_id root = sequence->formula;
    for (size_t i = 0; i < sequence->bindings.count; i++)
        vector_push(&translation.scratch, sequence->bindings.items[i].variable);
    *walk = walk_dependents(store, root, translation.scratch.items, translation.scratch.count);
    bind_inner_variables(&translation, sequence);

    struct levels *levels = translation.levels = memory_allocate(walk->nodes.count, sizeof *levels);
    for (size_t i = 0; i < sequence->bindings.count; i++) {
        const struct binding *binding = &sequence->bindings.items[i];
        if (walk_holds(walk, binding->variable))
            levels[walk_position(walk, binding->variable)] = binding->levels;
    }
    uint8_t *polarities = polarity_of(store, walk, root);
    for (size_t i = 0; i < walk->nodes.count; i++)
        if (levels[i].at[LEVEL_MIDDLE] == TERM_NONE)
            levels[i] = translate(&translation, walk->nodes.items[i], polarities[i]);

    if (walk_holds(walk, root))
        root =
            term_not_if(levels[walk_position(walk, root)].at[LEVEL_MIDDLE], term_is_negated(root));
    free(polarities);
    free(levels);
    vector_free(&translation.scratch);
    walk_free(walk);
    return root;
}
