#include "core/terms/walk.h"

struct visit {
    term_id term;
    uint32_t next_child;
};

static bool is_due(const struct store *store, const struct walk *walk, term_id term)
{
    return term >= walk->oldest && (!walk->needed || term_has(store, term, walk->needed)) &&
           !walk_holds(walk, term);
}

static size_t children_to_visit(const struct store *store, const struct walk *walk, term_id term)
{
    bool closed = walk->skip_ramsey_body && term_kind(store, term) == KIND_RAMSEY;
    return closed ? 0 : term_arity(store, term);
}

void walk_add(const struct store *store, struct walk *walk, term_id root)
{
    if (!is_due(store, walk, term_positive(root)))
        return;
    VECTOR(struct visit) path = {0};
    vector_push(&path, (struct visit){term_positive(root), 0});
    while (path.count) {
        struct visit *visit = &vector_last(&path);
        if (visit->next_child < children_to_visit(store, walk, visit->term)) {
            term_id child = term_positive(term_child(store, visit->term, visit->next_child++));
            if (is_due(store, walk, child))
                vector_push(&path, (struct visit){child, 0});
        } else {
            vector_push(&walk->nodes, visit->term);
            term_map_set(&walk->positions, visit->term, (uint32_t)walk->nodes.count);
            path.count--;
        }
    }
    vector_free(&path);
}

void walk_free(struct walk *walk)
{
    vector_free(&walk->nodes);
    term_map_free(&walk->positions);
}

static bool skips_bound_variable(const struct store *store, const struct walk *walk)
{
    for (size_t i = 0; i < walk->nodes.count; i++) {
        term_id node = walk->nodes.items[i];
        if (!kind_is_binder(term_kind(store, node)))
            continue;
        for (size_t j = 0; j + 1 < term_arity(store, node); j++)
            if (term_child(store, node, j) < walk->oldest)
                return true;
    }
    return false;
}

struct walk walk_dependents(const struct store *store, term_id root, const term_id *variables,
                            size_t count)
{
    struct walk walk = {.oldest = UINT32_MAX};
    for (size_t i = 0; i < count; i++)
        if (variables[i] < walk.oldest)
            walk.oldest = variables[i];
    walk_add(store, &walk, root);
    if (term_has(store, root, FEATURE_BINDER) && skips_bound_variable(store, &walk)) {
        walk_free(&walk);
        walk.oldest = TERM_NONE;
        walk_add(store, &walk, root);
    }
    return walk;
}

term_list walk_free_variables(const struct store *store, term_id root)
{
    struct walk walk = {0};
    struct term_map bound = {0};
    term_list variables = {0};
    walk_add(store, &walk, root);
    for (size_t i = walk.nodes.count; i-- > 0;) {
        term_id node = walk.nodes.items[i];
        if (kind_is_binder(term_kind(store, node)))
            for (size_t j = 0; j + 1 < term_arity(store, node); j++)
                term_map_set(&bound, term_child(store, node, j), true);
        else if (term_kind(store, node) == KIND_VARIABLE && !term_map_get(&bound, node))
            vector_push(&variables, node);
    }
    term_map_free(&bound);
    walk_free(&walk);
    term_list_sort(&variables);
    return variables;
}
