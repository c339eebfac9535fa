// Memory that is handed out piecemeal, never moves, and is freed at once. Zeroed is empty.
#pragma once

#include <stddef.h>

#include "core/util/error.h"

struct arena {
    struct arena_block *newest;
    size_t unused; // bytes left in the newest block
    size_t footprint;
};

void *arena_allocate(struct arena *arena, size_t size); // zeroed, aligned to 8 bytes
char *arena_copy_string(struct arena *arena, const char *string);
PRINTF_LIKE(2) char *arena_format(struct arena *arena, const char *format, ...);
void arena_free(struct arena *arena);
