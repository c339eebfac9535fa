#include "core/check/closed_form.h"

#include "core/terms/arith.h"
#include "core/util/memory.h"

// All levels of a term are multiples of `grain`, and their magnitudes add up to at most `mass`.
// So for K > mass / grain, the first level that is not 0 outweighs all later ones together.
struct extent {
    number mass, grain; // the grain is 0 only if the mass is
    bool moves;
};

struct estimate {
    struct store *store;
    struct closed_form *form;
    struct walk walk;
    struct extent *extents;
};

static struct extent extent_of_number(struct number_pool *numbers, number value)
{
    return (struct extent){number_abs(numbers, value), number_abs(numbers, value), false};
}

static struct extent plus(struct number_pool *numbers, struct extent a, struct extent b)
{
    return (struct extent){number_add(numbers, a.mass, b.mass),
                           number_gcd(numbers, a.grain, b.grain), a.moves || b.moves};
}

static struct extent times(struct number_pool *numbers, number factor, struct extent a)
{
    factor = number_abs(numbers, factor);
    return (struct extent){number_multiply(numbers, factor, a.mass),
                           number_multiply(numbers, factor, a.grain), a.moves};
}

static struct extent extent_of_coordinate(struct number_pool *numbers,
                                          const struct coordinate *coordinate)
{
    struct extent extent = extent_of_number(numbers, NUMBER_ZERO);
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        extent = plus(numbers, extent, extent_of_number(numbers, coordinate->at[level]));
        extent.moves |= level != LEVEL_MIDDLE && !number_is_zero(coordinate->at[level]);
    }
    return extent;
}

static void require_separated_scales(struct estimate *estimate, struct extent extent)
{
    if (extent.moves && !number_is_zero(extent.grain))
        estimate->form->exceeds =
            number_max(estimate->form->exceeds,
                       number_divide(estimate->store->numbers, extent.mass, extent.grain));
}

// K times the term's rates must be integers.
static void require_integer_rates(struct estimate *estimate, struct extent extent)
{
    struct number_pool *numbers = estimate->store->numbers;
    if (extent.moves)
        estimate->form->divisor =
            number_lcm(numbers, estimate->form->divisor, number_denominator(numbers, extent.grain));
}

static struct extent child_extent(const struct estimate *estimate, term_id node, size_t i)
{
    return estimate->extents[walk_position(&estimate->walk, term_child(estimate->store, node, i))];
}

// Of ⌊t⌋. It compares t with an integer, so its scales must separate too.
static struct extent floor_extent(struct estimate *estimate, struct extent t)
{
    struct number_pool *numbers = estimate->store->numbers;
    struct extent floor = plus(numbers, t, extent_of_number(numbers, NUMBER_ONE));
    require_separated_scales(estimate, floor);
    require_integer_rates(estimate, t);
    return floor;
}

static struct extent extent_of_term(struct estimate *estimate, term_id node)
{
    struct store *store = estimate->store;
    struct number_pool *numbers = store->numbers;
    enum kind kind = term_kind(store, node);
    if (kind == KIND_SUM) {
        struct extent total = extent_of_number(numbers, arith_offset(store, node));
        for (size_t i = 0; i < term_arity(store, node); i++)
            total = plus(
                numbers, total,
                times(numbers, arith_coefficient(store, node, i), child_extent(estimate, node, i)));
        return total;
    }
    if (kind == KIND_ITE) {
        struct extent then = child_extent(estimate, node, 1);
        struct extent otherwise = child_extent(estimate, node, 2);
        struct extent either = plus(numbers, then, otherwise);
        either.mass = number_max(then.mass, otherwise.mass);
        return either;
    }
    struct extent t = child_extent(estimate, node, 0);
    if (kind == KIND_FLOOR)
        return floor_extent(estimate, t);

    // The argument is an Int, which has no shrinking levels to separate.
    number modulus = arith_offset(store, term_child(store, node, 1));
    struct extent quotient = times(numbers, number_divide(numbers, NUMBER_ONE, modulus), t);
    require_integer_rates(estimate, quotient);
    if (kind == KIND_MOD)
        return (struct extent){modulus, NUMBER_ONE, false};
    return plus(numbers, quotient, extent_of_number(numbers, NUMBER_ONE));
}

static void estimate_coordinate(struct estimate *estimate, struct coordinate coordinate)
{
    struct number_pool *numbers = estimate->store->numbers;
    if (walk_holds(&estimate->walk, coordinate.variable))
        estimate->extents[walk_position(&estimate->walk, coordinate.variable)] =
            extent_of_coordinate(numbers, &coordinate);

    // A coordinate that moves must be monotone, or two members could be equal.
    coordinate.at[LEVEL_MIDDLE] = NUMBER_ZERO;
    struct extent motion = extent_of_coordinate(numbers, &coordinate);
    require_separated_scales(estimate, motion);
    if (term_sort(estimate->store, coordinate.variable) == SORT_INT)
        require_integer_rates(estimate, motion);
}

static void estimate_base(struct store *store, struct closed_form *form, term_id formula,
                          const struct assignment *model)
{
    struct estimate estimate = {.store = store, .form = form};
    struct walk *walk = &estimate.walk;
    walk_add(store, walk, formula);
    estimate.extents = memory_allocate(walk->nodes.count, sizeof *estimate.extents);
    for (size_t i = 0; i < walk->nodes.count; i++)
        estimate.extents[i] =
            extent_of_number(store->numbers, assignment_get(model, walk->nodes.items[i]));
    for (size_t i = 0; i < form->coordinates.count; i++)
        estimate_coordinate(&estimate, form->coordinates.items[i]);
    for (size_t i = 0; i < walk->nodes.count; i++) {
        term_id node = walk->nodes.items[i];
        if (kind_is_atom(term_kind(store, node)))
            require_separated_scales(&estimate, child_extent(&estimate, node, 0));
        else if (term_sort(store, node) != SORT_BOOL && term_kind(store, node) != KIND_VARIABLE)
            estimate.extents[i] = extent_of_term(&estimate, node);
    }
    free(estimate.extents);
    walk_free(walk);
}

static void choose_base(struct number_pool *numbers, struct closed_form *form)
{
    number multiple =
        number_add(numbers, number_div(numbers, form->exceeds, form->divisor), NUMBER_ONE);
    form->base = number_multiply(numbers, multiple, form->divisor);
}

struct closed_form closed_form_of(struct store *store, const struct sequence *sequence,
                                  const struct assignment *model)
{
    struct closed_form form = {.exceeds = NUMBER_ONE, .divisor = NUMBER_ONE};
    struct evaluation levels = {0};
    for (size_t i = 0; i < sequence->bindings.count; i++) {
        const struct binding *binding = &sequence->bindings.items[i];
        struct coordinate coordinate = {.variable = binding->variable};
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            coordinate.at[level] =
                evaluation_add(store, &levels, binding->levels.at[level], model).number;
        vector_push(&form.coordinates, coordinate);
    }
    evaluation_free(&levels);
    estimate_base(store, &form, sequence->formula, model);
    choose_base(store->numbers, &form);
    return form;
}

void closed_form_share_base(struct store *store, struct closed_form *a, struct closed_form *b)
{
    a->exceeds = b->exceeds = number_max(a->exceeds, b->exceeds);
    a->divisor = b->divisor = number_lcm(store->numbers, a->divisor, b->divisor);
    choose_base(store->numbers, a);
    b->base = a->base;
}

static number power(struct number_pool *numbers, number base, int exponent)
{
    number product = NUMBER_ONE;
    for (int i = 0; i < abs(exponent); i++)
        product = exponent > 0 ? number_multiply(numbers, product, base)
                               : number_divide(numbers, product, base);
    return product;
}

number closed_form_value(struct store *store, const struct closed_form *form, size_t coordinate,
                         int i, int j)
{
    struct number_pool *numbers = store->numbers;
    const int exponents[LEVEL_COUNT] = {j, i, 0, -i, -j};
    number value = NUMBER_ZERO;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        number factor = form->coordinates.items[coordinate].at[level];
        if (!number_is_zero(factor))
            value = number_add(
                numbers, value,
                number_multiply(numbers, factor, power(numbers, form->base, exponents[level])));
    }
    return value;
}

void closed_form_assign(struct store *store, const struct closed_form *form, int i, int j,
                        struct assignment *point)
{
    for (size_t k = 0; k < form->coordinates.count; k++)
        assignment_set(point, form->coordinates.items[k].variable,
                       closed_form_value(store, form, k, i, j));
}

void closed_form_free(struct closed_form *form)
{
    vector_free(&form->coordinates);
}
