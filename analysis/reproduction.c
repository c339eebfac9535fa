#include "analysis/reproduction.h"

#include "analysis/render/render.h"
#include "analysis/report/conditions.h"
#include "analysis/report/sections.h"
#include "analysis/reproduction/attempts.h"

static void describe(const struct reproduction *reproduction)
{
    struct document *document = reproduction->document;
    const struct dataset *dataset = reproduction->dataset;
    section_add_flaws(document, dataset);
    reproduction_add_tables(reproduction);
    section_add_failures(document, dataset);
    document_add(
        document, BLOCK_NOTE,
        "Measured sizes are a formula where three or more counts fit a line, and otherwise "
        "least…greatest. Only those of the paper's encoding should equal the published ones.");
    section_add_legend(document, dataset);
    conditions_add_caveats(document, dataset);
    conditions_add_section(document, dataset);
    reproduction_add_summary(reproduction);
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
        .document = &document, .dataset = &dataset, .tables = tables};
    reproduction_collect(&reproduction);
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
