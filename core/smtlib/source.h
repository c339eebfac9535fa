// The text of an input file, and places in it.
#pragma once

#include <stdint.h>

#include "core/util/text.h"

// Both count from 1. A column counts characters.
struct place {
    uint32_t line, column;
};

// Zeroed is empty.
struct source {
    char *name;
    struct text text; // decoded as by unicode_decode(), with LF for every line end

    // The last place looked up, from which the next is counted.
    size_t known_offset;
    struct place known_place;
};

// What messages call the file at a path.
const char *source_name(const char *path);

// Appends the bytes of a file as they are, or those of stdin for "-". Refuses a file above the
// size limit. The caller frees the text in either case.
bool source_read_bytes(const char *path, struct text *bytes, struct error *error);

// Takes over the bytes and decodes them. The caller frees the source in either case.
bool source_open(struct source *source, const char *name, struct text *bytes, struct error *error);
void source_free(struct source *source);

// Takes linear time in all for ascending offsets.
struct place source_place(struct source *source, size_t offset);

// An input error that reads "name:line:column: cause". Returns false.
PRINTF_LIKE(4)
bool source_error(struct source *source, size_t offset, struct error *error, const char *format,
                  ...);
