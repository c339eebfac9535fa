#include "core/terms/polarity.h"

#include "core/terms/rewrite.h"
#include "core/util/memory.h"

static uint8_t across_edge(uint8_t polarity, term_id child)
{
    uint8_t sign = polarity & POLARITY_BOTH;
    bool flips = term_is_negated(child) && sign != POLARITY_BOTH;
    return flips ? polarity ^ POLARITY_BOTH : polarity;
}

static uint8_t handed_down(const struct store *store, term_id node, uint8_t polarity, size_t child)
{
    enum kind kind = term_kind(store, node);
    if (kind_is_binder(kind) && polarity != POLARITY_POSITIVE)
        return polarity | POLARITY_UNDER_UNIVERSAL;
    if (kind == KIND_IFF || (kind == KIND_ITE && child == 0))
        return polarity | POLARITY_BOTH;
    return polarity;
}

uint8_t *polarity_of(const struct store *store, const struct walk *walk, term_id root)
{
    uint8_t *polarities = memory_allocate(walk->nodes.count, sizeof *polarities);
    if (walk_holds(walk, root))
        polarities[walk_position(walk, root)] = across_edge(POLARITY_POSITIVE, root);
    for (size_t i = walk->nodes.count; i-- > 0;) {
        term_id node = walk->nodes.items[i];
        for (size_t j = 0; j < term_arity(store, node); j++) {
            term_id child = term_child(store, node, j);
            if (walk_holds(walk, child))
                polarities[walk_position(walk, child)] |=
                    across_edge(handed_down(store, node, polarities[i], j), child);
        }
    }
    return polarities;
}

struct term_map polarity_of_binders(const struct store *store, term_id formula)
{
    struct walk walk = {.needed = FEATURE_BINDER};
    struct term_map binders = {0};
    walk_add(store, &walk, formula);
    uint8_t *polarities = polarity_of(store, &walk, formula);
    for (size_t i = 0; i < walk.nodes.count; i++)
        if (kind_is_binder(term_kind(store, walk.nodes.items[i])))
            term_map_set(&binders, walk.nodes.items[i], polarities[i]);
    free(polarities);
    walk_free(&walk);
    return binders;
}

bool polarity_is_existential(const struct store *store, term_id formula)
{
    struct term_map polarities = polarity_of_binders(store, formula);
    term_list binders = term_map_keys(&polarities);
    bool existential = true;
    for (size_t i = 0; i < binders.count; i++)
        existential &= term_map_get(&polarities, binders.items[i]) == POLARITY_POSITIVE;
    vector_free(&binders);
    term_map_free(&polarities);
    return existential;
}

term_id polarity_lift_existentials(struct store *store, term_id formula, term_list *variables)
{
    struct walk walk = {.needed = FEATURE_EXISTS};
    walk_add(store, &walk, formula);
    uint8_t *polarities = polarity_of(store, &walk, formula);
    struct term_map images = {0};
    term_list scratch = {0};

    for (size_t i = 0; i < walk.nodes.count; i++) {
        term_id node = walk.nodes.items[i];
        if (term_kind(store, node) != KIND_EXISTS || polarities[i] != POLARITY_POSITIVE) {
            term_map_set(&images, node, rewrite_children(store, node, &images, &scratch));
            continue;
        }
        for (size_t j = 0; j + 1 < term_arity(store, node); j++)
            vector_push(variables, term_child(store, node, j));
        term_map_set(&images, node, term_map_image(&images, term_body(store, node)));
    }
    term_id lifted = term_map_image(&images, formula);
    vector_free(&scratch);
    term_map_free(&images);
    free(polarities);
    walk_free(&walk);
    return lifted;
}
