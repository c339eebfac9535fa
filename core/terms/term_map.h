// A table from terms to nonzero 32-bit values, most often terms. Zeroed is empty.
//
// A pass uses terms of similar age together. So values lie in pages of neighbouring keys, and only
// the pages are hashed: a large map then misses the cache about as seldom as an array would.
#pragma once

#include "core/terms/term.h"

enum { TERM_MAP_PAGE_SIZE = 32 };

struct term_map {
    struct arena pages;
    size_t page_count;
    struct term_map_slot {
        uint32_t page_key; // key / TERM_MAP_PAGE_SIZE
        uint32_t *page;    // null if the slot is free
    } * slots;
    size_t slot_count; // 0 or a power of two
    size_t count;      // of keys
};

uint32_t term_map_get(const struct term_map *map, term_id key); // 0 if absent
void term_map_set(struct term_map *map, term_id key, uint32_t value);
term_list term_map_keys(const struct term_map *map); // in no order; the caller frees the list
void term_map_free(struct term_map *map);

// For a map from positive terms to terms: the image of a term, which may be negated, or the term
// itself if it has none.
static inline term_id term_map_image(const struct term_map *map, term_id term)
{
    term_id image = term_map_get(map, term_positive(term));
    return image ? term_not_if(image, term_is_negated(term)) : term;
}
