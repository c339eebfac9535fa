#include "core/terms/term_map.h"

#include "core/util/hash.h"
#include "core/util/memory.h"

enum { FIRST_CAPACITY = 16, RUN_LENGTH = 16 };

// Terms of similar age are used together, so a run of them shares a cache line or two.
static size_t home(term_id key)
{
    return (size_t)hash_word(0, key / RUN_LENGTH) + key % RUN_LENGTH / 2;
}

static struct term_map_entry *find(const struct term_map *map, term_id key)
{
    size_t mask = map->capacity - 1;
    size_t i = home(key) & mask;
    while (map->entries[i].key && map->entries[i].key != key)
        i = (i + RUN_LENGTH / 2 + 1) & mask;
    return &map->entries[i];
}

uint32_t term_map_get(const struct term_map *map, term_id key)
{
    return map->capacity ? find(map, key)->value : 0;
}

static void grow(struct term_map *map)
{
    struct term_map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    map->entries = memory_allocate(map->capacity, sizeof *map->entries);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *find(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

void term_map_set(struct term_map *map, term_id key, uint32_t value)
{
    if (2 * map->count >= map->capacity)
        grow(map);
    struct term_map_entry *entry = find(map, key);
    map->count += entry->key == TERM_NONE;
    *entry = (struct term_map_entry){key, value};
}

void term_map_free(struct term_map *map)
{
    free(map->entries);
    *map = (struct term_map){0};
}
