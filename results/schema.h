// The formats of the database. Step i is the SQL that takes format i to format i + 1, where
// format 0 is the empty file. A step that has been released never changes: add another.
#pragma once

#include "results/database.h"

enum { SCHEMA_APPLICATION_ID = 0x52514231 }; // "RQB1"

struct schema {
    const char *const *steps;
    int format; // the newest, and so the number of steps
};

extern const struct schema schema_current;

// database_open() as a version of rqbench with the given schema would do it.
struct database *database_open_as(const struct schema *schema, const char *path,
                                  enum database_access access, struct error *error);
