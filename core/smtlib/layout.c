#include "core/smtlib/layout.h"

enum { LONGEST_REPEATED_SUM = 4 };

static uint32_t add_region(struct layout *layout, uint32_t parent)
{
    // Leaps span 1, 1, 3, 1, 1, 3, 7, … levels, like the digits of a skew binary number.
    const struct region *regions = layout->regions.items;
    const struct region *above = &regions[parent];
    const struct region *first = &regions[above->leap];
    bool equal_spans = above->depth - first->depth == first->depth - regions[first->leap].depth;
    vector_push(&layout->regions, (struct region){.parent = parent,
                                                  .depth = above->depth + 1,
                                                  .leap = equal_spans ? first->leap : parent,
                                                  .frame = above->frame});
    return (uint32_t)layout->regions.count - 1;
}

static uint32_t common_region(const struct layout *layout, uint32_t a, uint32_t b)
{
    const struct region *regions = layout->regions.items;
    uint32_t low = regions[a].depth > regions[b].depth ? a : b;
    uint32_t high = low == a ? b : a;
    while (regions[low].depth > regions[high].depth) {
        bool overshoots = regions[regions[low].leap].depth < regions[high].depth;
        low = overshoots ? regions[low].parent : regions[low].leap;
    }
    while (low != high) {
        bool may_overshoot = regions[low].leap == regions[high].leap;
        low = may_overshoot ? regions[low].parent : regions[low].leap;
        high = may_overshoot ? regions[high].parent : regions[high].leap;
    }
    return low;
}

static bool is_frame(const struct layout *layout, uint32_t region)
{
    return layout->regions.items[region].frame == region;
}

static void use(struct layout *layout, term_id term, uint32_t region)
{
    struct node_layout *node = layout_of(layout, term);
    node->region = node->uses ? common_region(layout, node->region, region) : region;
    node->uses = node->uses ? 2 : 1;
}

struct layout layout_new(const struct store *store)
{
    struct layout layout = {.store = store};
    vector_push(&layout.regions, (struct region){0});
    layout_add_frame(&layout, 0);
    return layout;
}

void layout_free(struct layout *layout)
{
    walk_free(&layout->walk);
    vector_free(&layout->nodes);
    vector_free(&layout->regions);
    vector_free(&layout->introductions);
}

uint32_t layout_add_frame(struct layout *layout, uint32_t outer_frame)
{
    uint32_t frame = add_region(layout, outer_frame);
    layout->regions.items[frame].frame = frame;
    return frame;
}

static void add_root(struct layout *layout, uint32_t region, term_id term)
{
    walk_add(layout->store, &layout->walk, term);
    vector_reserve(&layout->nodes, layout->walk.nodes.count);
    while (layout->nodes.count < layout->walk.nodes.count)
        vector_push(&layout->nodes, (struct node_layout){0});
    use(layout, term, region);
}

uint32_t layout_add_term(struct layout *layout, uint32_t frame, term_id term)
{
    uint32_t region = add_region(layout, frame);
    add_root(layout, region, term);
    return region;
}

void layout_add_literal(struct layout *layout, uint32_t frame, term_id formula)
{
    add_root(layout, frame, formula);
    layout_of(layout, formula)->must_be_named = term_arity(layout->store, formula) > 0;
}

// Such as 7, x + 1 or x < y, which read better repeated than named.
static bool is_short(const struct store *store, term_id term)
{
    if (kind_is_atom(term_kind(store, term)))
        term = term_child(store, term, 0);
    if (term_kind(store, term) != KIND_SUM)
        return term_arity(store, term) == 0;
    if (term_arity(store, term) > LONGEST_REPEATED_SUM)
        return false;
    for (size_t i = 0; i < term_arity(store, term); i++)
        if (term_kind(store, term_child(store, term, i)) != KIND_VARIABLE)
            return false;
    return true;
}

// All that uses the node has been placed.
static void place(struct layout *layout, term_id term, struct node_layout *node)
{
    const struct store *store = layout->store;
    if (term_kind(store, term) == KIND_VARIABLE && node->role != ROLE_BOUND) {
        node->role = ROLE_FREE;
        node->region = layout->regions.items[node->region].frame;
    } else if (node->must_be_named || (node->uses > 1 && !is_short(store, term))) {
        node->role = ROLE_ABBREVIATION;
    }

    uint32_t inner = node->region;
    if (node->role == ROLE_ABBREVIATION && is_frame(layout, inner))
        inner = node->own = add_region(layout, inner);
    if (kind_is_binder(term_kind(store, term))) {
        inner = node->body = add_region(layout, inner);
        for (size_t i = 0; i + 1 < term_arity(store, term); i++)
            layout_of(layout, term_child(store, term, i))->role = ROLE_BOUND;
    }
    for (size_t i = 0; i < term_arity(store, term); i++)
        use(layout, term_child(store, term, i), inner);
}

// Its children have been measured.
static void measure(struct layout *layout, term_id term, struct node_layout *node)
{
    size_t leaves = term_arity(layout->store, term) == 0;
    for (size_t i = 0; i < term_arity(layout->store, term); i++) {
        const struct node_layout *child = layout_of(layout, term_child(layout->store, term, i));
        leaves += child->role == ROLE_ABBREVIATION ? 1 : child->leaves;
        node->rank = child->rank > node->rank ? child->rank : node->rank;
    }
    node->leaves = leaves < UINT8_MAX ? (uint8_t)leaves : UINT8_MAX;
    node->rank += node->role == ROLE_ABBREVIATION;
}

static int in_order_of_print(const void *left, const void *right)
{
    const struct introduction *a = left;
    const struct introduction *b = right;
    if (a->region != b->region)
        return a->region < b->region ? -1 : 1;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

static void group_introductions(struct layout *layout)
{
    if (layout->introductions.count > 1)
        qsort(layout->introductions.items, layout->introductions.count, sizeof(struct introduction),
              in_order_of_print);
    for (uint32_t i = 0; i < layout->introductions.count; i++) {
        struct region *region = &layout->regions.items[layout->introductions.items[i].region];
        if (region->end == 0)
            region->first = i;
        region->end = i + 1;
    }
}

void layout_finish(struct layout *layout)
{
    const term_id *terms = layout->walk.nodes.items;
    for (size_t i = layout->nodes.count; i-- > 0;)
        place(layout, terms[i], &layout->nodes.items[i]);
    for (uint32_t i = 0; i < layout->nodes.count; i++) {
        struct node_layout *node = &layout->nodes.items[i];
        measure(layout, terms[i], node);
        if (node->role == ROLE_ABBREVIATION || node->role == ROLE_FREE) {
            uint32_t rank = is_frame(layout, node->region) ? 0 : node->rank;
            vector_push(&layout->introductions, (struct introduction){node->region, rank, i});
        }
    }
    group_introductions(layout);
}
