#include "tests/support/stored.h"

#include <sqlite3.h>
#include <stdlib.h>

#include "core/util/text.h"
#include "tests/support/check.h"

enum { PATIENCE_MS = 20000 };

static int append_row(void *rows, int count, char **values, char **names)
{
    (void)names;
    for (int i = 0; i < count; i++)
        text_format(rows, "%s%c", values[i] ? values[i] : "-", i + 1 < count ? ' ' : '\n');
    return SQLITE_OK;
}

char *stored_rows(const char *database, const char *query)
{
    sqlite3 *connection;
    struct text rows = {0};
    text_append(&rows, "");
    assert_int_equal(sqlite3_open_v2(database, &connection, SQLITE_OPEN_READWRITE, NULL),
                     SQLITE_OK);
    sqlite3_busy_timeout(connection, PATIENCE_MS);
    if (sqlite3_exec(connection, query, append_row, &rows, NULL) != SQLITE_OK)
        fail_msg("%s: %s", query, sqlite3_errmsg(connection));
    sqlite3_close(connection);
    return rows.bytes;
}

void assert_stored(const char *query, const char *rows)
{
    char *actual = stored_rows("rqbench.db", query);
    assert_string_equal(actual, rows);
    free(actual);
}

int64_t stored_count(const char *condition)
{
    struct text query = {0};
    text_format(&query, "SELECT count(*) FROM runs WHERE %s", condition);
    char *rows = stored_rows("rqbench.db", query.bytes);
    int64_t count = strtoll(rows, NULL, 10);
    free(rows);
    text_free(&query);
    return count;
}
