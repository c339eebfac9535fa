// One row of plain values for each cell. The titles are kept for good, like those of the export.
#include <math.h>

#include "analysis/report/sections.h"
#include "analysis/report/wording.h"

enum { CELLS_AT_ONCE = 4096 };

// Each title stands beside its value: a first pass over a blank cell takes just the titles.
struct filler {
    struct arena *arena;
    struct table *table;
    bool describing;
};

static void put(struct filler *filler, const char *title, bool numeric, const char *text)
{
    if (filler->describing)
        table_add_column(filler->table, NULL, title, numeric);
    else
        table_add_text(filler->table, text);
}

static void put_text(struct filler *filler, const char *title, const char *text)
{
    put(filler, title, false, text);
}

static void put_integer(struct filler *filler, const char *title, int64_t value)
{
    put(filler, title, true, wording_integer(filler->arena, value));
}

static void put_real(struct filler *filler, const char *title, double value)
{
    put(filler, title, true, isnan(value) ? NULL : arena_format(filler->arena, "%.9g", value));
}

static void put_problem(struct filler *filler, const struct problem *problem)
{
    put_text(filler, "family", problem->file ? NULL : problem->name);
    put_text(filler, "file", problem->file ? problem->name : NULL);
    put_text(filler, "domain", problem->domain);
    for (int i = 0; i < PARAMETER_COUNT; i++)
        put_integer(filler, parameter_names[i], problem->parameters[i]);
    put_text(filler, "question", question_names[problem->question]);
}

static void put_outcome(struct filler *filler, const struct cell *cell, enum metric metric)
{
    static const char *const flaws[FLAW_COUNT] = {NULL, "disputed", "witness", "wrong"};
    static const char *const counts[COUNT_KINDS] = {"in_vars", "in_atoms", "out_vars", "out_atoms"};
    put_text(filler, "status", status_names[cell->status]);
    put_text(filler, "answer", cell->answers ? wording_answers(filler->arena, cell->answers) : "");
    put_text(filler, "flaw", flaws[cell->flaw]);
    for (int i = 0; i < COUNT_KINDS; i++)
        put_integer(filler, counts[i], cell->counts[i]);
    put_text(filler, "metric", metric_names[metric]);
    put_text(filler, "unit", metric_unit(metric));
    put_real(filler, "median", cell->median);
    put_real(filler, "mad", cell->deviation);
    put_real(filler, "min", cell->least);
    put_real(filler, "max", cell->greatest);
    put_integer(filler, "runs", (int64_t)cell->run_count);
    for (int i = 0; i < STATUS_COUNT; i++)
        put_integer(filler, status_names[i], (int64_t)cell->tally[i]);
}

static void put_cell(struct filler *filler, const struct cell *cell, enum metric metric)
{
    const struct configuration *configuration = cell->configuration;
    const struct run_identity *run = &configuration->identity;
    put_text(filler, "experiment", run->experiment);
    put_problem(filler, cell->problem);
    put_text(filler, "encoding", encoding_names[run->encoding]);
    put_text(filler, "solver", configuration->solver_label);
    put_outcome(filler, cell, metric);
    put_text(filler, "solver_version", run->solver_version);
    put_real(filler, "timeout_s", run->timeout_s);
    put_integer(filler, "memory_kib", run->memory_kib);
    put_integer(filler, "hosts", (int64_t)configuration->hosts.count);
    put_text(filler, "cpu_model", configuration->cpu_model);
    put_text(filler, "rqbench_version", run->rqbench_version);
}

const struct cell *section_add_cells(struct document *document, const struct dataset *dataset,
                                     const struct cell *first)
{
    static const struct problem no_problem;
    static const struct configuration no_configuration;
    struct filler filler = {&document->arena, document_add_table(document, NULL), true};
    filler.table->continued = first != dataset->cells.items;
    put_cell(&filler, &(struct cell){.problem = &no_problem, .configuration = &no_configuration},
             dataset->metric);
    filler.describing = false;

    const struct cell *cell = first;
    for (; cell < dataset_end(dataset) && cell - first < CELLS_AT_ONCE; cell++) {
        table_add_row(document, filler.table, false);
        put_cell(&filler, cell, dataset->metric);
    }
    return cell;
}
