// Made-up runs, for tests of what stores and reads them.
#pragma once

#include "results/database.h"

// A solved run of `dickson` over the integers in experiment "default", with sizes that are linear
// in d.
struct record records_solved(const char *solver, int64_t d, double total_s);

// The same run, ended without an answer.
struct record records_unsolved(const char *solver, int64_t d, enum status status);

// These fail the test on any error.
struct database *records_open(const char *path, enum database_access access);
void records_store(const char *path, const struct record *records, size_t count);
size_t records_count(const char *path, const struct filter *filter); // null chooses all

#define RECORDS_STORE(path, ...)                                                                   \
    records_store(path, (struct record[]){__VA_ARGS__}, LENGTH(((struct record[]){__VA_ARGS__})))
