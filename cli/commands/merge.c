#include <inttypes.h>
#include <stdio.h>

#include "cli/command.h"
#include "results/database.h"

// Before the target is created, so that a mistake leaves nothing behind.
static bool check_sources(const string_list *paths, struct error *error)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (!database_exists(paths->items[i]))
            return error_input(error, "%s: no such database", paths->items[i]);
        struct database *source = database_open(paths->items[i], DATABASE_READ, error);
        if (!source)
            return false;
        database_close(source);
    }
    return true;
}

static int run(const struct options *options)
{
    struct error error;
    struct merge_tally tally;
    const string_list *sources = &options->operands;
    if (!check_sources(sources, &error))
        return command_fail(&error);
    struct database *target = database_open(options->db, DATABASE_WRITE, &error);
    bool merged = target && database_merge(target, sources->items, sources->count, &tally, &error);
    database_close(target);
    if (!merged)
        return command_fail(&error);
    printf("%s: %" PRId64 " added, %" PRId64 " there already\n", options->db, tally.added,
           tally.present);
    return EXIT_DONE;
}

const struct command command_merge = {
    .name = "merge",
    .group = GROUP_EXPERIMENTS,
    .summary = "Add the runs of other databases to one",
    .description = "Either all runs are added or none is, and merging again adds nothing twice. "
                   "Each run keeps its experiment and its machine.",
    .operands = "IN...",
    .accepts = OPTION(DB),
    .help = {[OPTION_DB] = "The database to add to; it is created if need be"},
    .examples = {{"merge --db all.db shard1.db shard2.db shard3.db", "Join three shards"}},
    .run = run,
};
