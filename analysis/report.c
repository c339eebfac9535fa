#include "analysis/report.h"

#include <string.h>

#include "analysis/plot.h"
#include "analysis/report/conditions.h"
#include "analysis/report/sections.h"
#include "analysis/report/wording.h"

static void add_opening(struct document *document, const struct dataset *dataset)
{
    struct arena *arena = &document->arena;
    const char *first = wording_moment(arena, dataset->first_started_at);
    const char *last = wording_moment(arena, dataset->last_started_at);
    document_add(document, BLOCK_TITLE, "Experiment %s",
                 dataset->configurations.items[0]->identity.experiment);
    document_add(document, BLOCK_PARAGRAPH, "%s on %s, started %s UTC.%s",
                 wording_plural(arena, dataset->runs.count, "run"),
                 wording_plural(arena, dataset->problems.count, "instance"),
                 strcmp(first, last) == 0 ? first : arena_format(arena, "%s to %s", first, last),
                 dataset->flawed_runs ? "" : " No wrong answer was found.");
}

// A kind of plot that does not suit the data is left out; a gnuplot that fails is reported.
static void add_plots(struct document *document, const struct dataset *dataset)
{
    document_add(document, BLOCK_HEADING, "Plots");
    for (enum plot_kind kind = 0; kind < PLOT_KIND_COUNT; kind++) {
        struct text image = {0};
        struct error error;
        bool drawn = plot_draw(dataset, &(struct plot){kind, IMAGE_SVG, {0}}, &image, &error);
        const char *element = strstr(text_string(&image), "<svg");
        if (drawn && element)
            document_add(document, BLOCK_FIGURE, "%s", element);
        text_free(&image);
        if (!drawn && error.fault == FAULT_ENVIRONMENT) {
            document_add(document, BLOCK_PARAGRAPH, "No plots: %s.", error.message);
            return;
        }
    }
}

static void describe(struct document *document, const struct page *page,
                     const struct dataset *dataset, bool all_sizes)
{
    bool everything = page->format->content == CONTENT_EVERYTHING;
    struct sheets sheets = sheets_of(dataset);
    add_opening(document, dataset);
    section_add_flaws(document, dataset);
    conditions_add_caveats(document, dataset);
    section_add_summary(document, dataset);
    section_add_failures(document, dataset);
    section_add_sweeps(document, dataset, &sheets, page->width, all_sizes);
    section_add_legend(document, dataset);
    if (everything) {
        add_plots(document, dataset);
        section_add_runs(document, dataset);
    }
    conditions_add_section(document, dataset);
    if (everything)
        section_add_commands(document, dataset);
    sheets_free(&sheets);
}

static void print_data(const struct page *page, const struct dataset *dataset)
{
    const struct cell *next = dataset->cells.items;
    do {
        struct document part = {0};
        next = section_add_cells(&part, dataset, next);
        page_print(page, &part);
    } while (next < dataset_end(dataset));
}

void report_print(const struct page *page, const struct dataset *dataset, bool all_sizes)
{
    if (page->format->content == CONTENT_DATA) {
        print_data(page, dataset);
        return;
    }
    struct document document = {0};
    if (dataset->runs.count) {
        describe(&document, page, dataset, all_sizes);
    } else {
        document_add(&document, BLOCK_TITLE, "No runs yet");
        document_add(&document, BLOCK_PARAGRAPH, "Make some with rqbench run.");
    }
    page_print(page, &document);
}
