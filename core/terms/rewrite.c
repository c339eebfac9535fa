#include "core/terms/rewrite.h"

#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/walk.h"

static term_id rewrite_sum(struct store *store, term_id node, const term_id *children)
{
    struct sum sum = {0};
    for (size_t i = 0; i < term_arity(store, node); i++)
        sum_add(store, &sum, arith_coefficient(store, node, i), children[i]);
    sum_add_constant(&sum, arith_offset(store, node));
    return sum_finish(store, &sum);
}

term_id rewrite_node(struct store *store, term_id node, const term_id *children)
{
    enum kind kind = term_kind(store, node);
    size_t arity = term_arity(store, node);
    switch (kind) {
    case KIND_TRUE:
    case KIND_VARIABLE:
        break;
    case KIND_SUM:
        return rewrite_sum(store, node, children);
    case KIND_FLOOR:
        return arith_floor(store, children[0]);
    case KIND_DIV:
        return arith_div(store, children[0], arith_offset(store, children[1]));
    case KIND_MOD:
        return arith_mod(store, children[0], arith_offset(store, children[1]));
    case KIND_ITE:
        if (term_sort(store, node) == SORT_BOOL)
            return formula_ite(store, children[0], children[1], children[2]);
        return arith_ite(store, term_sort(store, node), children[0], children[1], children[2]);
    case KIND_EQ:
    case KIND_LE:
    case KIND_LT:
        return formula_atom(store, kind, children[0]);
    case KIND_AND:
    case KIND_OR:
        return formula_junction(store, kind, children, arity);
    case KIND_IFF:
        return formula_iff(store, children[0], children[1]);
    case KIND_EXISTS:
        return formula_exists(store, children, arity - 1, children[arity - 1]);
    case KIND_RAMSEY:
        return formula_ramsey(store, children, children + arity / 2, arity / 2,
                              children[arity - 1]);
    }
    return node;
}

term_id rewrite_children(struct store *store, term_id node, const struct term_map *images,
                         term_list *scratch)
{
    bool changed = false;
    scratch->count = 0;
    for (size_t i = 0; i < term_arity(store, node); i++) {
        term_id child = term_child(store, node, i);
        vector_push(scratch, term_map_image(images, child));
        changed |= vector_last(scratch) != child;
    }
    return changed ? rewrite_node(store, node, scratch->items) : node;
}

term_id rewrite_atoms(struct store *store, term_id formula,
                      term_id (*rule)(struct store *store, term_id term, const void *context),
                      const void *context)
{
    struct walk walk = {0};
    struct term_map images = {0};
    term_list scratch = {0};
    walk_add(store, &walk, formula);
    for (size_t i = 0; i < walk.nodes.count; i++) {
        term_id node = walk.nodes.items[i];
        term_id image;
        if (kind_is_atom(term_kind(store, node))) {
            term_id term = term_map_image(&images, term_child(store, node, 0));
            image = formula_atom(store, term_kind(store, node),
                                 rule ? rule(store, term, context) : term);
        } else {
            image = rewrite_children(store, node, &images, &scratch);
        }
        if (image != node)
            term_map_set(&images, node, image);
    }
    formula = term_map_image(&images, formula);
    vector_free(&scratch);
    term_map_free(&images);
    walk_free(&walk);
    return formula;
}

static void rename_bound_variables(struct store *store, const struct walk *walk,
                                   struct term_map *images)
{
    for (size_t i = 0; i < walk->nodes.count; i++) {
        term_id node = walk->nodes.items[i];
        if (!kind_is_binder(term_kind(store, node)))
            continue;
        for (size_t j = 0; j + 1 < term_arity(store, node); j++) {
            term_id bound = term_child(store, node, j);
            term_map_set(images, bound,
                         term_variable(store, term_sort(store, bound), term_name(store, bound)));
        }
    }
}

term_id rewrite_substitute(struct store *store, term_id root, const term_id *variables,
                           const term_id *values, size_t count)
{
    struct walk walk = walk_dependents(store, root, variables, count);
    struct term_map images = {0};
    term_list scratch = {0};
    for (size_t i = 0; i < count; i++)
        term_map_set(&images, variables[i], values[i]);
    rename_bound_variables(store, &walk, &images);

    for (size_t i = 0; i < walk.nodes.count; i++) {
        term_id node = walk.nodes.items[i];
        term_id image = rewrite_children(store, node, &images, &scratch);
        if (image != node)
            term_map_set(&images, node, image);
    }
    term_id result = term_map_image(&images, root);
    vector_free(&scratch);
    term_map_free(&images);
    walk_free(&walk);
    return result;
}
