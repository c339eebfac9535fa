#include "analysis/reproduction.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "analysis/render/render.h"
#include "analysis/report/conditions.h"
#include "analysis/report/sections.h"
#include "analysis/report/wording.h"
#include "core/util/memory.h"

// One configuration's cells in one published row. A cell that was not run is null.
struct attempt {
    const struct cell *cells[PUBLISHED_MOST_CELLS];
};

struct reproduction {
    struct document *document;
    const struct dataset *dataset;
    unsigned tables;
    struct attempt *attempts; // by row, then configuration
    bool attempted[PUBLISHED_ROW_COUNT];
    size_t contradictions; // cells with an answer other than the published one
};

static struct attempt *attempt_of(const struct reproduction *reproduction, size_t row,
                                  size_t configuration)
{
    return &reproduction
                ->attempts[row * reproduction->dataset->configurations.count + configuration];
}

static bool is_chosen(const struct reproduction *reproduction, const struct published_row *row)
{
    return reproduction->tables >> (row->table - 1) & 1;
}

static bool contradicts(const struct cell *cell, const struct published_row *row)
{
    return (cell->answers & ~(1U << row->answer)) != 0;
}

static void collect_attempts(struct reproduction *reproduction)
{
    const struct dataset *dataset = reproduction->dataset;
    for (const struct cell *cell = dataset->cells.items; cell < dataset_end(dataset); cell++) {
        const struct published_row *row;
        const struct published_cell *published;
        if (!problem_published(cell->problem, &row, &published) || !is_chosen(reproduction, row))
            continue;
        size_t index = (size_t)(row - published_rows);
        attempt_of(reproduction, index, cell->configuration->rank)->cells[published - row->cells] =
            cell;
        reproduction->attempted[index] = true;
        reproduction->contradictions += contradicts(cell, row);
    }
}

// The attempt without its gaps, which are kept in `storage`.
static struct series series_of(const struct attempt *attempt, const struct published_row *row,
                               struct attempt *storage)
{
    struct series series = {.axis = row->family->size, .cells = storage->cells};
    for (size_t i = 0; i < row->cell_count; i++)
        if (attempt->cells[i])
            storage->cells[series.count++] = attempt->cells[i];
    return series;
}

static void start_row(struct document *document, struct table *table,
                      const struct published_row *row, const char *source)
{
    bool published = !source;
    table_add_row(document, table, published);
    table_add_text(table, published ? row->family->name : NULL);
    table_add_text(table, published ? domain_names[row->domain] : NULL);
    table_add_entry(table, published ? (struct entry){"published", STYLE_MUTED}
                                     : (struct entry){source, STYLE_PLAIN});
}

static struct table *start_table(struct document *document, int ordinal, const char *subject)
{
    static const char *const titles[] = {"Ramsey formulas", "monadic decomposability"};
    struct table *table =
        document_add_table(document, arena_format(&document->arena, "Table %d, %s: %s", ordinal,
                                                  titles[ordinal - 1], subject));
    table_add_column(table, NULL, "family", false);
    table_add_column(table, NULL, "domain", false);
    table_add_column(table, NULL, "source", false);
    return table;
}

// Times

static const char *size_title(struct arena *arena, const struct published_row *row, size_t cell)
{
    return arena_format(arena, "%s=%" PRId64, parameter_names[row->family->size],
                        row->cells[cell].size);
}

static bool same_sizes(const struct published_row *a, const struct published_row *b)
{
    bool same = a->family->size == b->family->size;
    for (size_t i = 0; i < a->cell_count; i++)
        same &= a->cells[i].size == b->cells[i].size;
    return same;
}

static void add_size_titles(struct document *document, struct table *table,
                            const struct published_row *row)
{
    table_add_row(document, table, true);
    while (table->filled + row->cell_count < table->columns.count)
        table_add_text(table, NULL);
    for (size_t i = 0; i < row->cell_count; i++)
        table_add_entry(table, (struct entry){size_title(&document->arena, row, i), STYLE_HEADER});
}

static void add_time_rows(const struct reproduction *reproduction, struct table *table,
                          size_t index)
{
    struct document *document = reproduction->document;
    struct arena *arena = &document->arena;
    const struct published_row *row = &published_rows[index];
    start_row(document, table, row, NULL);
    table_add_entry(table, (struct entry){answer_names[row->answer], STYLE_MUTED});
    for (const struct published_cell *cell = row->cells; cell < row->cells + row->cell_count;
         cell++)
        table_add_entry(table,
                        (struct entry){cell->timed_out ? status_marks[STATUS_TIMEOUT]
                                                       : arena_format(arena, "%.2f", cell->seconds),
                                       STYLE_MUTED});

    for (size_t c = 0; c < reproduction->dataset->configurations.count; c++) {
        const struct attempt *attempt = attempt_of(reproduction, index, c);
        struct series series = series_of(attempt, row, &(struct attempt){0});
        if (!series.count)
            continue;
        start_row(document, table, row, reproduction->dataset->configurations.items[c]->label);
        table_add_entry(table, wording_series_answer(arena, &series));
        for (size_t i = 0; i < row->cell_count; i++)
            table_add_entry(table, attempt->cells[i] && contradicts(attempt->cells[i], row)
                                       ? (struct entry){flaw_marks[FLAW_WRONG], STYLE_ALARM}
                                       : wording_cell(arena, METRIC_TOTAL, attempt->cells[i]));
    }
}

static void add_times(const struct reproduction *reproduction, int ordinal)
{
    struct document *document = reproduction->document;
    struct table *table = NULL;
    const struct published_row *titled = NULL;
    for (size_t index = 0; index < PUBLISHED_ROW_COUNT; index++) {
        const struct published_row *row = &published_rows[index];
        if (row->table != ordinal || !reproduction->attempted[index])
            continue;
        if (!table) {
            table = start_table(document, ordinal, "answers and times");
            table_add_column(table, NULL, "answer", false);
            for (size_t i = 0; i < row->cell_count; i++)
                table_add_column(table, "total time (s)", size_title(&document->arena, row, i),
                                 true);
        } else if (!same_sizes(titled, row)) {
            add_size_titles(document, table, row);
        }
        titled = row;
        add_time_rows(reproduction, table, index);
    }
}

// Sizes

static struct published_count published_count_of(const struct published_row *row, enum count kind)
{
    return (struct published_count[]){row->in_vars, row->in_atoms, row->out_vars,
                                      row->out_atoms}[kind];
}

// Counts do not depend on the solver, so each is taken from the first run that got that far.
static struct attempt counted_attempt(const struct reproduction *reproduction, size_t row,
                                      enum encoding encoding)
{
    struct attempt counted = {0};
    for (size_t c = 0; c < reproduction->dataset->configurations.count; c++) {
        if (reproduction->dataset->configurations.items[c]->identity.encoding != encoding)
            continue;
        for (size_t i = 0; i < PUBLISHED_MOST_CELLS; i++) {
            const struct cell *cell = attempt_of(reproduction, row, c)->cells[i];
            if (cell && (!counted.cells[i] ||
                         counted.cells[i]->counts[COUNT_OUT_ATOMS] == RECORD_NO_INTEGER))
                counted.cells[i] = cell;
        }
    }
    return counted;
}

static void add_count_rows(const struct reproduction *reproduction, struct table *table,
                           size_t index)
{
    struct document *document = reproduction->document;
    const struct published_row *row = &published_rows[index];
    start_row(document, table, row, NULL);
    for (enum count kind = 0; kind < COUNT_KINDS; kind++) {
        struct published_count count = published_count_of(row, kind);
        struct line line = {count.slope, count.intercept};
        const char *text = wording_line(&document->arena, line, row->family->size).text;
        table_add_entry(table, (struct entry){text, STYLE_MUTED});
    }
    for (enum encoding encoding = ENCODING_COUNT; encoding-- > 0;) {
        struct attempt attempt = counted_attempt(reproduction, index, encoding);
        struct series series = series_of(&attempt, row, &(struct attempt){0});
        if (!series.count)
            continue;
        start_row(document, table, row,
                  arena_format(&document->arena, "%s encoding", encoding_names[encoding]));
        for (enum count kind = 0; kind < COUNT_KINDS; kind++)
            table_add_entry(table, wording_series_count(&document->arena, &series, kind));
    }
}

static void add_counts(const struct reproduction *reproduction, int ordinal)
{
    struct table *table = NULL;
    for (size_t index = 0; index < PUBLISHED_ROW_COUNT; index++) {
        if (published_rows[index].table != ordinal || !reproduction->attempted[index])
            continue;
        if (!table) {
            table = start_table(reproduction->document, ordinal, "sizes");
            wording_add_count_columns(table);
        }
        add_count_rows(reproduction, table, index);
    }
}

// The closing summary

// The largest relative difference from the published count; NaN if nothing was counted.
static double count_error(const struct attempt *attempt, const struct published_row *row,
                          enum count kind)
{
    double error = NAN;
    for (size_t i = 0; i < row->cell_count; i++) {
        if (!attempt->cells[i] || attempt->cells[i]->counts[kind] == RECORD_NO_INTEGER)
            continue;
        int64_t published = published_count_at(published_count_of(row, kind), row->cells[i].size);
        error = fmax(error, fabs((double)attempt->cells[i]->counts[kind] / (double)published - 1));
    }
    return error;
}

static void summarise_counts(const struct reproduction *reproduction)
{
    size_t rows = 0, variables = 0, atoms = 0;
    double worst = 0;
    for (size_t index = 0; index < PUBLISHED_ROW_COUNT; index++) {
        const struct published_row *row = &published_rows[index];
        struct attempt attempt = counted_attempt(reproduction, index, ENCODING_PAPER);
        double error = count_error(&attempt, row, COUNT_OUT_ATOMS);
        if (isnan(error))
            continue;
        rows++;
        atoms += error == 0;
        worst = fmax(worst, error);
        variables += count_error(&attempt, row, COUNT_IN_VARS) == 0 &&
                     count_error(&attempt, row, COUNT_IN_ATOMS) == 0 &&
                     count_error(&attempt, row, COUNT_OUT_VARS) == 0;
    }
    struct arena *arena = &reproduction->document->arena;
    if (rows)
        document_add(reproduction->document, BLOCK_PARAGRAPH,
                     "Under the paper's encoding, the input sizes and output variables are the "
                     "published ones in %zu of %s, and the output atoms in %zu%s.",
                     variables, wording_plural(arena, rows, "row"), atoms,
                     atoms < rows
                         ? arena_format(arena, "; the others are within %.0f%%", ceil(100 * worst))
                         : "");
}

struct tally {
    size_t cells, run, agreed, wrong, unsolved[STATUS_COUNT];
    size_t paper_timeouts, recovered; // among those that were run; and solved now
    double seconds, paper_seconds;    // of the cells that agree
};

static void tally_cell(struct tally *tally, const struct cell *cell,
                       const struct published_row *row, const struct published_cell *published)
{
    tally->cells++;
    if (!cell)
        return;
    tally->run++;
    tally->paper_timeouts += published->timed_out;
    if (cell->flaw || contradicts(cell, row)) {
        tally->wrong++;
    } else if (!cell_solved(cell)) {
        tally->unsolved[cell->status]++;
    } else {
        tally->agreed++;
        tally->recovered += published->timed_out;
        tally->seconds += cell_cost(cell);
        tally->paper_seconds += published->seconds;
    }
}

static void summarise_configuration(const struct reproduction *reproduction, size_t rank)
{
    struct tally tally = {0};
    for (size_t index = 0; index < PUBLISHED_ROW_COUNT; index++) {
        const struct published_row *row = &published_rows[index];
        for (size_t i = 0; is_chosen(reproduction, row) && i < row->cell_count; i++)
            tally_cell(&tally, attempt_of(reproduction, index, rank)->cells[i], row,
                       &row->cells[i]);
    }
    if (!tally.run)
        return;
    struct arena *arena = &reproduction->document->arena;
    struct text text = {0};
    text_format(&text, "%s: %zu of %zu cells have the published answer",
                reproduction->dataset->configurations.items[rank]->label, tally.agreed,
                tally.cells);
    if (tally.paper_timeouts)
        text_format(&text, ", including %zu of the %zu where the paper timed out", tally.recovered,
                    tally.paper_timeouts);
    if (tally.wrong)
        text_format(&text, "; %zu WRONG", tally.wrong);
    for (enum status status = STATUS_TIMEOUT; status < STATUS_COUNT; status++)
        if (tally.unsolved[status])
            text_format(&text, "; %zu %s", tally.unsolved[status], status_marks[status]);
    if (tally.run < tally.cells)
        text_format(&text, "; %zu not run", tally.cells - tally.run);
    if (tally.agreed)
        text_format(&text, ". The solved cells took %s s; the paper has %s%s s for them",
                    wording_value(arena, METRIC_TOTAL, tally.seconds),
                    tally.recovered ? "at least " : "",
                    tally.paper_seconds < 1000 ? arena_format(arena, "%.2f", tally.paper_seconds)
                                               : wording_tally(arena, (size_t)tally.paper_seconds));
    document_add(reproduction->document, tally.wrong ? BLOCK_ALARM : BLOCK_PARAGRAPH, "%s.",
                 wording_keep(arena, &text));
}

static void describe(struct reproduction *reproduction)
{
    struct document *document = reproduction->document;
    const struct dataset *dataset = reproduction->dataset;
    section_add_flaws(document, dataset);
    for (int ordinal = 1; ordinal <= PUBLISHED_TABLE_COUNT; ordinal++) {
        add_counts(reproduction, ordinal);
        add_times(reproduction, ordinal);
    }
    section_add_failures(document, dataset);
    section_add_legend(document, dataset);
    conditions_add_caveats(document, dataset);
    conditions_add_section(document, dataset);

    document_add(document, BLOCK_HEADING, "Summary");
    for (size_t rank = 0; rank < dataset->configurations.count; rank++)
        summarise_configuration(reproduction, rank);
    summarise_counts(reproduction);
    document_add(document, BLOCK_PARAGRAPH,
                 "The published times come from other hardware, another language and another z3 "
                 "(%s, timeout %d s), so they measure no speed-up. For that, run both encodings "
                 "here with --encoding paper,direct.",
                 PUBLISHED_SETUP, PUBLISHED_TIMEOUT_S);
}

bool reproduction_print(struct database *database, const struct filter *filter, unsigned tables,
                        FILE *out, bool *sound, struct error *error)
{
    struct dataset dataset = {0};
    if (!dataset_load(&dataset, database, filter, error)) {
        dataset_free(&dataset);
        return false;
    }
    dataset_group(&dataset, METRIC_TOTAL);

    struct document document = {0};
    struct reproduction reproduction = {
        .document = &document,
        .dataset = &dataset,
        .tables = tables,
        .attempts = memory_allocate(PUBLISHED_ROW_COUNT * dataset.configurations.count,
                                    sizeof(struct attempt))};
    collect_attempts(&reproduction);
    if (dataset.runs.count)
        describe(&reproduction);
    else
        document_add(&document, BLOCK_PARAGRAPH, "None of the paper's cells has been run yet.");
    struct page page = page_for(out, "text");
    page_print(&page, &document);

    *sound = !dataset.flawed_runs && !reproduction.contradictions;
    free(reproduction.attempts);
    dataset_free(&dataset);
    return true;
}
