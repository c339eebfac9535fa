// What the files of this folder share about an open database.
#pragma once

#include <sqlite3.h>

#include "core/util/text.h"
#include "results/database.h"

enum statement {
    STATEMENT_ADD_COMMAND,
    STATEMENT_ADD_RUN,
    STATEMENT_FIND_RUN,
    STATEMENT_FIND_DISSENT,
    STATEMENT_COUNT
};

struct database {
    sqlite3 *sqlite;
    char *path;
    bool logging;                              // this connection turned on the write-ahead log
    sqlite3_stmt *statements[STATEMENT_COUNT]; // each prepared when first used
};

// Describes the last failure of SQLite. Returns false.
bool connection_fail(const struct database *database, struct error *error);

bool connection_execute(struct database *database, const char *sql, struct error *error);

// Frees the text. Null on failure.
sqlite3_stmt *connection_prepare(struct database *database, struct text *sql, struct error *error);

const char *connection_string(sqlite3_stmt *row, int column); // "" for NULL

// A transaction that writes. Its end commits if `succeeded` and otherwise rolls back, and returns
// whether it committed.
bool connection_begin(struct database *database, struct error *error);
bool connection_end(struct database *database, bool succeeded, struct error *error);

// Visits the chosen rows in the order in which they were stored, until the visitor fails. The
// statement's columns are all fields, then `extra_columns`.
typedef bool row_visitor(void *context, const struct record *record, sqlite3_stmt *row,
                         struct error *error);
bool connection_scan(struct database *database, const struct filter *filter,
                     const char *extra_columns, row_visitor *visit, void *context,
                     struct error *error);
