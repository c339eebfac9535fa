// The columns of a run, and their places in a record. In any statement, field i is the parameter
// ?(i + 1); in a selection of all fields it is column i.
#pragma once

#include <sqlite3.h>

#include "core/util/text.h"
#include "results/record.h"

// A set of fields is a union of these.
enum field_role {
    FIELD_INSTANCE = 1 << 0, // what was asked
    FIELD_IDENTITY = 1 << 1, // what makes two runs the same run
    FIELD_EXPORTED = 1 << 2,
    FIELD_IN_ROW = 1 << 3, // all but the command line, which has a table of its own
    FIELD_COMMAND = 1 << 4,
    FIELD_ANY = FIELD_IN_ROW | FIELD_COMMAND
};

enum { FIELD_COUNT = 40, FIELD_EXPORTED_COUNT = 37 }; // the exported ones come first

// Appends the pattern once for each field of the set, with @ replaced by the field's name and
// # by its parameter.
void fields_append(struct text *sql, int roles, const char *pattern, const char *separator);

// The record must outlive the statement's next reset.
void fields_bind(sqlite3_stmt *statement, int roles, const struct record *record);

// Reads a row of all fields. Returns null, or the name of a field that holds an impossible value.
// The record's strings last until the statement's next step.
const char *fields_read(sqlite3_stmt *statement, struct record *record);
