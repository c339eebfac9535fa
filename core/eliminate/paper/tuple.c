#include "core/eliminate/paper/tuple.h"

#include "core/eliminate/paper/basic.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"

static struct sides *sides_of_variable(struct image *image, term_id variable)
{
    if (!walk_holds(&image->walk, variable)) {
        walk_add(image->store, &image->walk, variable);
        vector_push(&image->sides, (struct sides){TERM_ZERO, TERM_ZERO, TERM_ZERO});
    }
    return &image->sides.items[walk_position(&image->walk, variable)];
}

void image_init(struct image *image, struct store *store, const position_list *positions,
                const char *role, term_list *fresh)
{
    *image = (struct image){.store = store};
    for (size_t i = 0; i < positions->count; i++) {
        struct position position = positions->items[i];
        term_id origin = position.x ? position.x : position.y;
        term_id variable = term_variable_after(store, term_sort(store, origin), origin, role);
        vector_push(&image->variables, variable);
        vector_push(fresh, variable);
        if (position.x)
            sides_of_variable(image, position.x)->left = variable;
        if (position.y)
            sides_of_variable(image, position.y)->right =
                arith_scale(store, NUMBER_MINUS_ONE, variable);
    }
}

static struct sides read_node(const struct image *image, term_id node)
{
    struct store *store = image->store;
    if (term_sort(store, node) == SORT_BOOL)
        return (struct sides){0};
    if (term_kind(store, node) != KIND_SUM)
        return (struct sides){TERM_ZERO, TERM_ZERO, arith_scale(store, NUMBER_MINUS_ONE, node)};

    struct sum left = {0};
    struct sum right = {0};
    struct sum offset = {0};
    for (size_t i = 0; i < term_arity(store, node); i++) {
        number coefficient = arith_coefficient(store, node, i);
        struct sides term =
            image->sides.items[walk_position(&image->walk, term_child(store, node, i))];
        sum_add(store, &left, coefficient, term.left);
        sum_add(store, &right, coefficient, term.right);
        sum_add(store, &offset, coefficient, term.offset);
    }
    sum_add_constant(&offset, number_negate(store->numbers, arith_offset(store, node)));
    return (struct sides){sum_finish(store, &left), sum_finish(store, &right),
                          sum_finish(store, &offset)};
}

struct sides image_read(struct image *image, term_id term)
{
    walk_add(image->store, &image->walk, term);
    while (image->sides.count < image->walk.nodes.count)
        vector_push(&image->sides, read_node(image, image->walk.nodes.items[image->sides.count]));
    return image->sides.items[walk_position(&image->walk, term)];
}

term_id image_is_nonzero(const struct image *image)
{
    term_list cases = {0};
    for (size_t i = 0; i < image->variables.count; i++)
        vector_push(&cases, basic_differs(image->store, image->variables.items[i], 0));
    return formula_any(image->store, &cases);
}

void image_release(struct image *image)
{
    walk_free(&image->walk);
    vector_free(&image->sides);
}
