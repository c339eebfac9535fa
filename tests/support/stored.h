// Looking into a database that rqbench has written.
#pragma once

#include <stdint.h>

// The rows of a query, one a line, with blanks between the values and "-" for null. The caller
// frees the result.
char *stored_rows(const char *database, const char *query);

// These two read rqbench.db.
void assert_stored(const char *query, const char *rows);
int64_t stored_count(const char *condition); // of the runs that meet it
