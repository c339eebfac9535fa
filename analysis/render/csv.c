// Only tables can be written as CSV, and a file should hold only one.
#include "results/csv.h"
#include "analysis/render/render.h"

static void put_line(FILE *out, const struct table *table, const struct row *row, struct text *line)
{
    text_truncate(line, 0);
    for (size_t i = 0; i < table->columns.count; i++) {
        const struct column *column = &table->columns.items[i];
        if (i)
            text_append_char(line, ',');
        if (row && column->numeric)
            text_append(line, entry_text(row->entries[i]));
        else
            csv_append_text(line, row ? entry_text(row->entries[i]) : column->title);
    }
    fprintf(out, "%s\n", text_string(line));
}

void render_csv(const struct page *page, const struct document *document)
{
    struct text line = {0};
    for (size_t i = 0; i < document->blocks.count; i++) {
        const struct table *table = document->blocks.items[i].table;
        if (table && !table->continued)
            put_line(page->out, table, NULL, &line);
        for (size_t r = 0; table && r < table->rows.count; r++)
            put_line(page->out, table, &table->rows.items[r], &line);
    }
    text_free(&line);
}
