#include "core/terms/term_map.h"

#include "core/util/hash.h"
#include "core/util/memory.h"

enum { FIRST_SLOT_COUNT = 16, NEIGHBOURS = 8 };

// Neighbouring pages have neighbouring slots. A probe steps over a whole group, and one more.
static struct term_map_slot *find(const struct term_map *map, uint32_t page_key)
{
    size_t mask = map->slot_count - 1;
    size_t i = ((size_t)hash_word(0, page_key / NEIGHBOURS) + page_key % NEIGHBOURS) & mask;
    while (map->slots[i].page && map->slots[i].page_key != page_key)
        i = (i + NEIGHBOURS + 1) & mask;
    return &map->slots[i];
}

uint32_t term_map_get(const struct term_map *map, term_id key)
{
    const uint32_t *page = map->slot_count ? find(map, key / TERM_MAP_PAGE_SIZE)->page : NULL;
    return page ? page[key % TERM_MAP_PAGE_SIZE] : 0;
}

static void grow(struct term_map *map)
{
    struct term_map old = *map;
    map->slot_count = old.slot_count ? 2 * old.slot_count : FIRST_SLOT_COUNT;
    map->slots = memory_allocate(map->slot_count, sizeof *map->slots);
    for (size_t i = 0; i < old.slot_count; i++)
        if (old.slots[i].page)
            *find(map, old.slots[i].page_key) = old.slots[i];
    free(old.slots);
}

void term_map_set(struct term_map *map, term_id key, uint32_t value)
{
    if (2 * map->page_count >= map->slot_count)
        grow(map);
    struct term_map_slot *slot = find(map, key / TERM_MAP_PAGE_SIZE);
    if (!slot->page) {
        slot->page_key = key / TERM_MAP_PAGE_SIZE;
        slot->page = arena_allocate(&map->pages, TERM_MAP_PAGE_SIZE * sizeof *slot->page);
        map->page_count++;
    }
    uint32_t *place = &slot->page[key % TERM_MAP_PAGE_SIZE];
    map->count += *place == 0;
    *place = value;
}

term_list term_map_keys(const struct term_map *map)
{
    term_list keys = {0};
    for (size_t i = 0; i < map->slot_count; i++) {
        struct term_map_slot slot = map->slots[i];
        for (uint32_t j = 0; slot.page && j < TERM_MAP_PAGE_SIZE; j++)
            if (slot.page[j])
                vector_push(&keys, slot.page_key * TERM_MAP_PAGE_SIZE + j);
    }
    return keys;
}

void term_map_free(struct term_map *map)
{
    arena_free(&map->pages);
    free(map->slots);
    *map = (struct term_map){0};
}
