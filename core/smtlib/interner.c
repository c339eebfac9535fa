#include "core/smtlib/interner.h"

#include <string.h>

#include "core/util/hash.h"
#include "core/util/memory.h"

enum { FIRST_SLOT_COUNT = 128 };

struct interner_slot {
    uint32_t hash;
    uint32_t index; // plus one; 0 if the slot is free
};

static void double_slots(struct interner *interner)
{
    size_t mask = (interner->slot_count ? 2 * interner->slot_count : FIRST_SLOT_COUNT) - 1;
    struct interner_slot *slots = memory_allocate(mask + 1, sizeof *slots);
    for (size_t old = 0; old < interner->slot_count; old++) {
        if (!interner->slots[old].index)
            continue;
        size_t i = interner->slots[old].hash & mask;
        while (slots[i].index)
            i = (i + 1) & mask;
        slots[i] = interner->slots[old];
    }
    free(interner->slots);
    interner->slots = slots;
    interner->slot_count = mask + 1;
}

static bool equals(const struct interned *string, const void *bytes, size_t length)
{
    return string->length == length && memcmp(string->bytes, bytes, length) == 0;
}

uint32_t interner_add(struct interner *interner, const void *bytes, size_t length)
{
    if (4 * interner_count(interner) >= 3 * interner->slot_count)
        double_slots(interner);
    uint32_t hash = (uint32_t)(hash_bytes(0, bytes, length) >> 32);
    size_t mask = interner->slot_count - 1;
    size_t i = hash & mask;
    for (; interner->slots[i].index; i = (i + 1) & mask) {
        uint32_t index = interner->slots[i].index - 1;
        if (interner->slots[i].hash == hash &&
            equals(&interner->strings.items[index], bytes, length))
            return index;
    }
    const char *copy = memcpy(arena_allocate(&interner->arena, length + 1), bytes, length);
    vector_push(&interner->strings, (struct interned){copy, length});
    interner->slots[i] = (struct interner_slot){hash, (uint32_t)interner_count(interner)};
    return interner->slots[i].index - 1;
}

size_t interner_footprint(const struct interner *interner)
{
    return interner->arena.footprint + interner_count(interner) * sizeof(struct interned) +
           interner->slot_count * sizeof(struct interner_slot);
}

void interner_free(struct interner *interner)
{
    vector_free(&interner->strings);
    free(interner->slots);
    arena_free(&interner->arena);
    *interner = (struct interner){0};
}
