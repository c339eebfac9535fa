// Who solved what, and how fast.
#include "analysis/data/score.h"
#include "analysis/report/sections.h"
#include "analysis/report/wording.h"

static const char *const status_titles[STATUS_COUNT] = {NULL,      "timeouts", "memouts",
                                                        "unknown", "crashes",  "errors"};

struct summary {
    struct document *document;
    const struct dataset *dataset;
    struct table *table;
    bool shows[STATUS_COUNT];
};

static void add_columns(struct summary *summary, const struct score *scores)
{
    struct table *table = summary->table;
    table_add_column(table, NULL, "solver", false);
    table_add_column(table, NULL, "instances", true);
    table_add_column(table, NULL, "solved", true);
    table_add_column(table, NULL, "wrong", true);
    for (enum status status = STATUS_TIMEOUT; status < STATUS_COUNT; status++) {
        summary->shows[status] = status <= STATUS_MEMOUT;
        for (size_t i = 0; i < summary->dataset->configurations.count; i++)
            summary->shows[status] |= scores[i].unsolved[status] > 0;
        if (summary->shows[status])
            table_add_column(table, NULL, status_titles[status], true);
    }
    const char *metric = wording_metric(&summary->document->arena, summary->dataset->metric);
    bool memory = summary->dataset->metric == METRIC_MEMORY;
    table_add_column(table, metric, memory ? "greatest" : "sum", true);
    if (!memory)
        table_add_column(table, metric, "PAR-2", true);
}

static void add_count(struct summary *summary, size_t count, enum style unless_zero)
{
    table_add_entry(summary->table, (struct entry){wording_tally(&summary->document->arena, count),
                                                   count ? unless_zero : STYLE_PLAIN});
}

static void add_score(struct summary *summary, const char *label, const struct score *score,
                      bool apart)
{
    struct arena *arena = &summary->document->arena;
    struct table *table = summary->table;
    enum metric metric = summary->dataset->metric;
    table_add_row(summary->document, table, apart);
    table_add_text(table, label);
    add_count(summary, score->problems, STYLE_PLAIN);
    add_count(summary, score->solved, STYLE_PLAIN);
    add_count(summary, score->flawed, STYLE_ALARM);
    for (enum status status = STATUS_TIMEOUT; status < STATUS_COUNT; status++)
        if (summary->shows[status])
            add_count(summary, score->unsolved[status], STYLE_UNSOLVED);
    double whole = metric == METRIC_MEMORY ? score->greatest : score->sum;
    table_add_text(table, score->solved ? wording_value(arena, metric, whole) : WORDING_NONE);
    if (metric != METRIC_MEMORY)
        table_add_text(table, wording_value(arena, metric, score_par2(score)));
}

static void add_notes(struct document *document, const struct dataset *dataset,
                      const struct score *scores)
{
    size_t count = dataset->configurations.count, failed_repeats = 0;
    bool uneven = false;
    for (size_t i = 0; i < count; i++) {
        failed_repeats += scores[i].failed_repeats;
        uneven |= scores[i].problems != scores[count].problems;
    }
    if (dataset->metric != METRIC_MEMORY)
        document_add(document, BLOCK_NOTE,
                     "The sum is over solved instances; PAR-2 is the mean over all, an unsolved "
                     "one as two timeouts.");
    if (uneven)
        document_add(document, BLOCK_NOTE,
                     "The rows cover different instances, so their figures do not compare.");
    if (failed_repeats)
        document_add(document, BLOCK_NOTE,
                     "Of the instances that count as solved, %s did not finish.",
                     wording_plural(&document->arena, failed_repeats, "repeat"));
}

void section_add_summary(struct document *document, const struct dataset *dataset)
{
    struct score *scores = score_dataset(dataset);
    size_t count = dataset->configurations.count;
    struct summary summary = {document, dataset, document_add_table(document, "Summary"), {0}};
    add_columns(&summary, scores);
    for (size_t i = 0; i < count; i++)
        add_score(&summary, dataset->configurations.items[i]->label, &scores[i], false);
    if (count > 1)
        add_score(&summary, "virtual best", &scores[count], true);
    add_notes(document, dataset, scores);
    free(scores);
}
