#include "analysis/data/registry.h"

#include <stdlib.h>
#include <string.h>

#include "core/util/hash.h"
#include "core/util/memory.h"

enum { FIRST_CAPACITY = 64 };

struct registry_entry {
    void *value;
    uint64_t hash;
    size_t length;
    char key[];
};

void registry_key_bytes(struct registry *registry, const void *bytes, size_t length)
{
    text_append_bytes(&registry->key, bytes, length);
}

void registry_key_string(struct registry *registry, const char *string)
{
    text_append_char(&registry->key, string ? 's' : 'n');
    if (string)
        registry_key_bytes(registry, string, strlen(string) + 1);
}

static bool has_key(const struct registry_entry *entry, const struct text *key)
{
    return entry->length == key->length && memcmp(entry->key, key->bytes, key->length) == 0;
}

static void grow(struct registry *registry)
{
    size_t capacity = registry->capacity ? 2 * registry->capacity : FIRST_CAPACITY;
    struct registry_entry **slots = memory_allocate(capacity, sizeof(struct registry_entry *));
    for (size_t i = 0; i < registry->capacity; i++) {
        if (!registry->slots[i])
            continue;
        size_t at = registry->slots[i]->hash;
        while (slots[at % capacity])
            at++;
        slots[at % capacity] = registry->slots[i];
    }
    free(registry->slots);
    registry->slots = slots;
    registry->capacity = capacity;
}

static struct registry_entry *find_or_add(struct registry *registry)
{
    if (2 * registry->count >= registry->capacity)
        grow(registry);
    const struct text *key = &registry->key;
    uint64_t hash = hash_bytes(0, key->bytes, key->length);
    size_t at = hash % registry->capacity;
    for (; registry->slots[at]; at = (at + 1) % registry->capacity)
        if (registry->slots[at]->hash == hash && has_key(registry->slots[at], key))
            return registry->slots[at];

    struct registry_entry *entry = arena_allocate(&registry->entries, sizeof *entry + key->length);
    entry->hash = hash;
    entry->length = key->length;
    memcpy(entry->key, key->bytes, key->length);
    registry->count++;
    return registry->slots[at] = entry;
}

void **registry_look_up(struct registry *registry)
{
    if (!registry->latest || !has_key(registry->latest, &registry->key))
        registry->latest = find_or_add(registry);
    text_truncate(&registry->key, 0);
    return &registry->latest->value;
}

bool registry_add(struct registry *registry)
{
    size_t before = registry->count;
    registry_look_up(registry);
    return registry->count > before;
}

void registry_free(struct registry *registry)
{
    free(registry->slots);
    text_free(&registry->key);
    arena_free(&registry->entries);
    *registry = (struct registry){0};
}
