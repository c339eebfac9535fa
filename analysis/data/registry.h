// A map from keys to pointers. A key is built from parts, then looked up. Zeroed is empty.
#pragma once

#include <stdint.h>

#include "core/util/arena.h"
#include "core/util/text.h"

struct registry {
    struct registry_entry **slots; // open addressing, at most half full
    size_t count, capacity;
    struct registry_entry *latest; // tried first, since keys come in runs
    struct text key;
    struct arena entries;
};

void registry_key_string(struct registry *registry, const char *string); // null differs from ""
void registry_key_bytes(struct registry *registry, const void *bytes, size_t length);

// The place of the key's value, which is null at first and never moves. Starts the next key.
void **registry_look_up(struct registry *registry);

// Whether the key is new, for a registry that is used as a set. Starts the next key.
bool registry_add(struct registry *registry);

void registry_free(struct registry *registry);
