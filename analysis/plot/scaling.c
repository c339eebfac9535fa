// The metric against the size, with a panel for each family.
#include "analysis/plot/chart.h"
#include "analysis/report/wording.h"

static void add_series(struct chart *chart, const struct sheet *sheet, const struct series *series,
                       enum metric metric)
{
    const char *parameters = wording_parameters(&chart->arena, series->problem, sheet->labelled);
    chart_add_curve(chart,
                    arena_format(&chart->arena, "%s, %s%s%s", series->configuration->label,
                                 series->problem->domain, *parameters ? ", " : "", parameters),
                    LOOK_LINE);
    for (size_t i = 0; i < series->count; i++) {
        double size = (double)series_position(series, i);
        if (cell_solved(series->cells[i]))
            chart_add_point(chart, size, series->cells[i]->median);
        else
            chart_add_unsolved(chart, size, metric_limit(metric, &series->configuration->identity));
    }
}

// The paper's row, if the series is of the same instances but perhaps at other sizes.
static const struct published_row *published_row_of(const struct series *series)
{
    const struct family *family = series->problem->family;
    if (!family || family->size != series->axis)
        return NULL;
    for (size_t i = 0; i < PUBLISHED_ROW_COUNT; i++) {
        struct problem sample = *series->problem;
        sample.parameters[series->axis] = published_rows[i].cells[0].size;
        const struct published_row *row;
        const struct published_cell *cell;
        if (published_rows[i].family == family && problem_published(&sample, &row, &cell))
            return row;
    }
    return NULL;
}

static void add_published(struct chart *chart, const struct sheet *sheet)
{
    bool added[DOMAIN_COUNT] = {0};
    for (size_t s = 0; s < sheet->series.count; s++) {
        const struct published_row *row = published_row_of(&sheet->series.items[s]);
        if (!row || added[row->domain])
            continue;
        added[row->domain] = true;
        chart_add_curve(chart,
                        arena_format(&chart->arena, "published, %s", domain_names[row->domain]),
                        LOOK_REFERENCE);
        for (size_t i = 0; i < row->cell_count; i++)
            (row->cells[i].timed_out ? chart_add_unsolved : chart_add_point)(
                chart, (double)row->cells[i].size, row->cells[i].seconds);
    }
}

static void add_sheet(struct chart *chart, const struct sheet *sheet, enum metric metric)
{
    if (!axis_is_size(sheet->axis) || vector_last(&sheet->positions) <= 0)
        return;
    chart_add_panel(chart, wording_subject(&chart->arena, sheet->problem, 0),
                    sheet->axis == PARAMETER_D ? "dimension d" : "constant k");
    for (size_t i = 0; i < sheet->series.count; i++)
        add_series(chart, sheet, &sheet->series.items[i], metric);
    if (metric == METRIC_TOTAL)
        add_published(chart, sheet);
}

bool chart_scaling(struct chart *chart, const struct dataset *dataset, const struct plot *plot,
                   struct error *error)
{
    (void)plot;
    chart->y_label = wording_metric(&chart->arena, dataset->metric);
    struct sheets sheets = sheets_of(dataset);
    for (size_t i = 0; i < sheets.all.count; i++)
        add_sheet(chart, &sheets.all.items[i], dataset->metric);
    sheets_free(&sheets);
    return chart->panels.count ||
           error_input(error, "a scaling plot needs a sweep over --d or --k; choose one value of "
                              "--seed and --t, or try --kind cactus");
}
