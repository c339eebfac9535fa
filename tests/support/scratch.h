// A test that runs in an empty temporary folder, so that it can use relative paths. The folder is
// removed afterwards, even if the test fails.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// In place of cmocka_unit_test().
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)

int scratch_enter(void **state);
int scratch_leave(void **state);

void scratch_write(const char *path, const char *content);
char *scratch_read(const char *path); // the caller frees it
bool scratch_exists(const char *path);
size_t scratch_count(const char *folder); // of its entries, hidden ones included
