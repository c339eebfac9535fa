#include "analysis/experiments.h"
#include "cli/stored_runs.h"

static int run(const struct options *options)
{
    struct error error;
    struct page page = page_for(stdout, "text");
    struct database *database = stored_runs_open(options, &error);
    bool listed = database && experiments_print(&page, database, &error);
    database_close(database);
    return listed ? EXIT_DONE : command_fail(&error);
}

const struct command command_experiments = {
    .name = "experiments",
    .group = GROUP_EXPERIMENTS,
    .summary = "List the experiments in a database",
    .description = "The last is the latest, which report and plot show by default.",
    .accepts = OPTION(DB),
    .examples = {{"experiments --db cluster.db", "See what a database holds"}},
    .run = run,
};
