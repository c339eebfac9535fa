#include "core/check/evaluate.h"

#include "core/terms/arith.h"

number assignment_get(const struct assignment *assignment, term_id variable)
{
    uint32_t index = term_map_get(&assignment->index, variable);
    return index ? assignment->values.items[index - 1] : NUMBER_ZERO;
}

void assignment_set(struct assignment *assignment, term_id variable, number value)
{
    uint32_t index = term_map_get(&assignment->index, variable);
    if (index) {
        assignment->values.items[index - 1] = value;
        return;
    }
    vector_push(&assignment->values, value);
    term_map_set(&assignment->index, variable, (uint32_t)assignment->values.count);
}

void assignment_free(struct assignment *assignment)
{
    term_map_free(&assignment->index);
    vector_free(&assignment->values);
}

term_id value_term(struct store *store, enum sort sort, number value)
{
    return sort == SORT_BOOL ? term_truth(!number_is_zero(value)) : arith_constant(store, value);
}

struct value evaluation_value(const struct evaluation *evaluation, term_id term)
{
    struct value value = evaluation->values.items[walk_position(&evaluation->walk, term)];
    return term_is_negated(term) && value.known ? value_of_truth(number_is_zero(value.number))
                                                : value;
}

static struct value evaluate_sum(struct store *store, const struct evaluation *evaluation,
                                 term_id sum)
{
    struct value total = {arith_offset(store, sum), true};
    for (size_t i = 0; i < term_arity(store, sum); i++) {
        struct value term = evaluation_value(evaluation, term_child(store, sum, i));
        number product =
            number_multiply(store->numbers, arith_coefficient(store, sum, i), term.number);
        total.number = number_add(store->numbers, total.number, product);
        total.known &= term.known;
    }
    return total;
}

static struct value evaluate_junction(const struct store *store,
                                      const struct evaluation *evaluation, term_id junction)
{
    bool decisive = term_kind(store, junction) == KIND_OR;
    bool known = true;
    for (size_t i = 0; i < term_arity(store, junction); i++) {
        struct value part = evaluation_value(evaluation, term_child(store, junction, i));
        if (value_is(part, decisive))
            return part;
        known &= part.known;
    }
    return known ? value_of_truth(!decisive) : VALUE_UNKNOWN;
}

// For an operator of one or two arguments, all known. With one, a and b are the same.
static struct value apply(struct number_pool *numbers, enum kind kind, number a, number b)
{
    switch (kind) {
    case KIND_FLOOR:
        return (struct value){number_floor(numbers, a), true};
    case KIND_DIV:
        return (struct value){number_div(numbers, a, b), true};
    case KIND_MOD:
        return (struct value){number_mod(numbers, a, b), true};
    case KIND_EQ:
        return value_of_truth(number_sign(a) == 0);
    case KIND_LE:
        return value_of_truth(number_sign(a) <= 0);
    case KIND_LT:
        return value_of_truth(number_sign(a) < 0);
    case KIND_IFF:
        return value_of_truth(number_equal(a, b));
    default:
        return VALUE_UNKNOWN;
    }
}

struct value evaluation_next(struct store *store, const struct evaluation *evaluation,
                             const struct assignment *point)
{
    term_id node = evaluation->walk.nodes.items[evaluation->values.count];
    enum kind kind = term_kind(store, node);
    if (kind_is_binder(kind))
        return VALUE_UNKNOWN;
    if (kind == KIND_TRUE)
        return value_of_truth(true);
    if (kind == KIND_VARIABLE)
        return (struct value){assignment_get(point, node), true};
    if (kind == KIND_SUM)
        return evaluate_sum(store, evaluation, node);
    if (kind == KIND_AND || kind == KIND_OR)
        return evaluate_junction(store, evaluation, node);

    struct value first = evaluation_value(evaluation, term_child(store, node, 0));
    if (!first.known)
        return VALUE_UNKNOWN;
    if (kind == KIND_ITE)
        return evaluation_value(evaluation, term_child(store, node, value_is(first, true) ? 1 : 2));
    struct value last =
        evaluation_value(evaluation, term_child(store, node, term_arity(store, node) - 1));
    return last.known ? apply(store->numbers, kind, first.number, last.number) : VALUE_UNKNOWN;
}

struct value evaluation_add(struct store *store, struct evaluation *evaluation, term_id term,
                            const struct assignment *point)
{
    walk_add(store, &evaluation->walk, term);
    while (evaluation->values.count < evaluation->walk.nodes.count)
        vector_push(&evaluation->values, evaluation_next(store, evaluation, point));
    return evaluation_value(evaluation, term);
}

void evaluation_free(struct evaluation *evaluation)
{
    walk_free(&evaluation->walk);
    vector_free(&evaluation->values);
}

struct value evaluate(struct store *store, term_id term, const struct assignment *point)
{
    struct evaluation evaluation = {0};
    struct value value = evaluation_add(store, &evaluation, term, point);
    evaluation_free(&evaluation);
    return value;
}
