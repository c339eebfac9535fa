#include "core/util/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/util/error.h"

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void))
{
    exhaustion_handler = handler;
}

_Noreturn void memory_exhausted(void)
{
    if (exhaustion_handler)
        exhaustion_handler();
    fputs("rqbench: out of memory\n", stderr);
    _Exit(FAULT_ENVIRONMENT);
}

static void *checked(void *block)
{
    if (!block)
        memory_exhausted();
    return block;
}

void *memory_allocate(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return checked(reallocarray(block, count ? count : 1, size));
}

char *memory_copy_string(const char *string)
{
    return checked(strdup(string));
}
