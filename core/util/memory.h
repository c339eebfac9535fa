// Allocation that does not fail: when memory runs out, the process ends.
#pragma once

#include <stddef.h>

void *memory_allocate(size_t count, size_t size); // zeroed
void *memory_resize(void *block, size_t count, size_t size);
char *memory_copy_string(const char *string);

// Calls the handler if there is one; otherwise says so and exits as a failed environment.
_Noreturn void memory_exhausted(void);

// The handler must not return. The sandbox installs one, to report a memout.
void memory_on_exhaustion(void (*handler)(void));
