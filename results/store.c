// Adding runs, from a batch or from other databases, and the look-ups that go with it.
#include <stdio.h>

#include "results/connection.h"
#include "results/fields.h"

// The parameter after those of the fields.
enum { EXTRA_PARAMETER = FIELD_COUNT + 1 };

static void write_add_command(struct text *sql)
{
    text_append(sql, "INSERT OR IGNORE INTO command_line (command) VALUES (");
    fields_append(sql, FIELD_COMMAND, "#)", "");
}

static void write_add_run(struct text *sql)
{
    text_append(sql, "INSERT INTO measurement (");
    fields_append(sql, FIELD_IN_ROW, "@, ", "");
    text_append(sql, "command_line, run_id) VALUES (");
    fields_append(sql, FIELD_IN_ROW, "#, ", "");
    fields_append(sql, FIELD_COMMAND, "(SELECT id FROM command_line WHERE @ = #), ", "");
    text_format(sql, "coalesce(?%d, lower(hex(randomblob(16))))) ON CONFLICT (run_id) DO NOTHING",
                EXTRA_PARAMETER);
}

static void write_find_run(struct text *sql)
{
    text_append(sql, "SELECT status, answer, expected, witness"
                     " FROM measurement INDEXED BY measurement_by_run WHERE ");
    fields_append(sql, FIELD_IDENTITY, "@ IS #", " AND ");
    text_append(sql, " ORDER BY id DESC LIMIT 1");
}

// Two ranges of the index, so that the runs that agree are never visited.
static void write_find_dissent(struct text *sql)
{
    for (const char *side = "<>"; *side; side++) {
        text_append(sql, "SELECT answer, solver, encoding, experiment"
                         " FROM measurement INDEXED BY measurement_by_answer WHERE ");
        fields_append(sql, FIELD_INSTANCE, "@ IS # AND ", "");
        text_format(sql, "witness IS NOT '%s' AND ", witness_names[WITNESS_FAILED]);
        text_format(sql, "answer %c ?%d %s", *side, EXTRA_PARAMETER,
                    side[1] ? "UNION ALL " : "LIMIT 1");
    }
}

static const struct {
    void (*write)(struct text *sql);
    int roles; // the fields that it takes
} definitions[STATEMENT_COUNT] = {
    [STATEMENT_ADD_COMMAND] = {write_add_command, FIELD_COMMAND},
    [STATEMENT_ADD_RUN] = {write_add_run, FIELD_ANY},
    [STATEMENT_FIND_RUN] = {write_find_run, FIELD_IDENTITY},
    [STATEMENT_FIND_DISSENT] = {write_find_dissent, FIELD_INSTANCE},
};

typedef void row_reader(sqlite3_stmt *row, void *result);

// Runs a statement for a record, and has `read` take the first row if there is one.
static bool perform(struct database *database, enum statement which, const struct record *record,
                    const char *extra, row_reader *read, void *result, struct error *error)
{
    if (!database->statements[which]) {
        struct text sql = {0};
        definitions[which].write(&sql);
        database->statements[which] = connection_prepare(database, &sql, error);
    }
    sqlite3_stmt *statement = database->statements[which];
    if (!statement)
        return false;
    fields_bind(statement, definitions[which].roles, record);
    if (extra)
        sqlite3_bind_text(statement, EXTRA_PARAMETER, extra, -1, SQLITE_STATIC);
    int code = sqlite3_step(statement);
    bool done = code == SQLITE_ROW || code == SQLITE_DONE || connection_fail(database, error);
    if (code == SQLITE_ROW && read)
        read(statement, result);
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
    return done;
}

static unsigned word_at(sqlite3_stmt *row, int column, const char *const *names, int count,
                        unsigned otherwise)
{
    int index = vocabulary_find(names, count, connection_string(row, column));
    return index < 0 ? otherwise : (unsigned)index;
}

static void read_outcome(sqlite3_stmt *row, void *result)
{
    *(struct stored_outcome *)result = (struct stored_outcome){
        .found = true,
        .status = word_at(row, 0, status_names, STATUS_COUNT, STATUS_ERROR),
        .answer = word_at(row, 1, answer_names, ANSWER_COUNT, ANSWER_NONE),
        .expected = word_at(row, 2, answer_names, ANSWER_COUNT, ANSWER_NONE),
        .witness = word_at(row, 3, witness_names, WITNESS_COUNT, WITNESS_NONE),
    };
}

bool database_find_run(struct database *database, const struct run_identity *run,
                       struct stored_outcome *outcome, struct error *error)
{
    *outcome = (struct stored_outcome){0};
    return perform(database, STATEMENT_FIND_RUN, &(struct record){.identity = *run}, NULL,
                   read_outcome, outcome, error);
}

static void read_dissent(sqlite3_stmt *row, void *result)
{
    struct dissent *dissent = result;
    dissent->answer = word_at(row, 0, answer_names, ANSWER_COUNT, ANSWER_NONE);
    snprintf(dissent->source, sizeof dissent->source, "%s, %s encoding, experiment %s",
             connection_string(row, 1), connection_string(row, 2), connection_string(row, 3));
}

bool database_find_dissent(struct database *database, const struct run_identity *run,
                           enum answer answer, struct dissent *dissent, struct error *error)
{
    *dissent = (struct dissent){0};
    return answer == ANSWER_NONE ||
           perform(database, STATEMENT_FIND_DISSENT, &(struct record){.identity = *run},
                   answer_names[answer], read_dissent, dissent, error);
}

// A run without an id gets a new one; a run whose id is taken is not added.
static bool add_run(struct database *database, const struct record *record, const char *run_id,
                    bool *added, struct error *error)
{
    if (!perform(database, STATEMENT_ADD_COMMAND, record, NULL, NULL, NULL, error) ||
        !perform(database, STATEMENT_ADD_RUN, record, run_id, NULL, NULL, error))
        return false;
    *added = sqlite3_changes(database->sqlite) > 0;
    return true;
}

static bool adds_nothing(const struct record *record, const struct stored_outcome *stored)
{
    return stored->found && (record->answer == ANSWER_NONE || record->answer == stored->answer) &&
           (record->witness != WITNESS_FAILED || stored->witness == WITNESS_FAILED);
}

bool database_insert(struct database *database, const struct record *record,
                     enum database_duplicates duplicates, bool *stored, struct error *error)
{
    struct stored_outcome earlier = {0};
    bool added = false;
    bool done = connection_begin(database, error) &&
                (duplicates == DATABASE_KEEP_DUPLICATE ||
                 database_find_run(database, &record->identity, &earlier, error)) &&
                (adds_nothing(record, &earlier) || add_run(database, record, NULL, &added, error));
    done = connection_end(database, done, error);
    if (stored)
        *stored = done && added;
    return done;
}

struct merger {
    struct database *target;
    struct merge_tally tally;
};

static bool merge_row(void *context, const struct record *record, sqlite3_stmt *row,
                      struct error *error)
{
    struct merger *merger = context;
    bool added;
    if (!add_run(merger->target, record, connection_string(row, FIELD_COUNT), &added, error))
        return false;
    ++*(added ? &merger->tally.added : &merger->tally.present);
    return true;
}

static bool merge_source(struct merger *merger, const char *path, struct error *error)
{
    if (database_is_at(merger->target, path))
        return true;
    struct database *source = database_open(path, DATABASE_READ, error);
    bool merged =
        source && connection_scan(source, &(struct filter){0}, "run_id", merge_row, merger, error);
    database_close(source);
    return merged;
}

bool database_merge(struct database *target, const char *const *sources, size_t count,
                    struct merge_tally *tally, struct error *error)
{
    struct merger merger = {.target = target};
    // Ids are random, so their index is written all over: give it 256 MiB of cache to grow in.
    bool merged = connection_execute(target, "PRAGMA cache_size = -262144", error) &&
                  connection_begin(target, error);
    for (size_t i = 0; merged && i < count; i++)
        merged = merge_source(&merger, sources[i], error);
    merged = connection_end(target, merged, error);
    *tally = merged ? merger.tally : (struct merge_tally){0};
    return merged;
}
