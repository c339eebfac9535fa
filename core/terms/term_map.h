// A hash table from terms to nonzero 32-bit values, most often terms. Zeroed is empty.
#pragma once

#include "core/terms/term.h"

struct term_map {
    struct term_map_entry {
        term_id key; // TERM_NONE if the entry is free
        uint32_t value;
    } * entries;
    size_t capacity; // 0 or a power of two
    size_t count;
};

uint32_t term_map_get(const struct term_map *map, term_id key); // 0 if absent
void term_map_set(struct term_map *map, term_id key, uint32_t value);
void term_map_free(struct term_map *map);

// For a map from positive terms to terms: the image of a term, which may be negated, or the term
// itself if it has none.
static inline term_id term_map_image(const struct term_map *map, term_id term)
{
    term_id image = term_map_get(map, term_positive(term));
    return image ? term_not_if(image, term_is_negated(term)) : term;
}
