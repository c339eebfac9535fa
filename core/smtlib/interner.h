// Numbers byte strings from 0, in the order in which they are first seen. Zeroed is empty.
#pragma once

#include <stdint.h>

#include "core/util/arena.h"
#include "core/util/vector.h"

struct interner {
    VECTOR(struct interned) strings;
    struct interner_slot *slots; // open addressing
    size_t slot_count;           // 0 or a power of two
    struct arena arena;
};

struct interned {
    const char *bytes; // followed by a NUL; they never move
    size_t length;
};

// The string is new if its number is the count before the call.
uint32_t interner_add(struct interner *interner, const void *bytes, size_t length);
size_t interner_footprint(const struct interner *interner); // in bytes
void interner_free(struct interner *interner);

static inline size_t interner_count(const struct interner *interner)
{
    return interner->strings.count;
}

static inline const char *interner_string(const struct interner *interner, uint32_t index)
{
    return interner->strings.items[index].bytes;
}
