#include "core/util/arena.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/util/memory.h"

enum { ALIGNMENT = 8, SMALLEST_BLOCK = 4096, LARGEST_BLOCK = 1 << 20 };

struct arena_block {
    struct arena_block *older;
    uint64_t words[];
};

static void add_block(struct arena *arena, size_t needed)
{
    size_t size = arena->footprint < LARGEST_BLOCK ? arena->footprint : LARGEST_BLOCK;
    size += needed + SMALLEST_BLOCK;
    struct arena_block *block = memory_allocate(1, sizeof *block + size);
    block->older = arena->newest;
    arena->newest = block;
    arena->unused = size;
    arena->footprint += size;
}

void *arena_allocate(struct arena *arena, size_t size)
{
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!arena->newest || size > arena->unused)
        add_block(arena, size);
    arena->unused -= size;
    return arena->newest->words + arena->unused / ALIGNMENT;
}

char *arena_copy_string(struct arena *arena, const char *string)
{
    size_t size = strlen(string) + 1;
    return memcpy(arena_allocate(arena, size), string, size);
}

char *arena_format(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    char *string = arena_allocate(arena, size);
    va_start(arguments, format);
    vsnprintf(string, size, format, arguments);
    va_end(arguments);
    return string;
}

void arena_free(struct arena *arena)
{
    while (arena->newest) {
        struct arena_block *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
    *arena = (struct arena){0};
}
