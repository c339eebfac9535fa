// Where a command's result goes: stdout, or the file of `-o`.
//
// A regular file is written beside its target and renamed over it at the end, so a failure never
// damages what was there. Symbolic links are followed; devices and pipes are written directly.
#pragma once

#include <stdio.h>

#include "core/util/error.h"

struct output_file {
    FILE *stream;     // write here, unchecked: output_file_commit() reports any failure
    const char *name; // for messages
    char *target;     // both null unless there is a rename to come
    char *temporary;
};

// A null path or "-" is stdout. The path must outlive the file. After success, end with exactly
// one of the two functions below.
bool output_file_open(struct output_file *file, const char *path, struct error *error);

bool output_file_commit(struct output_file *file, struct error *error);
void output_file_discard(struct output_file *file);

// Opens, writes and commits.
bool output_file_write(const char *path, const void *bytes, size_t length, struct error *error);
