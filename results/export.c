#include "results/export.h"

#include "core/util/utf8.h"
#include "results/connection.h"
#include "results/csv.h"
#include "results/fields.h"

struct exporter {
    enum export_format format;
    FILE *out;
    struct text line;
};

static void end_line(struct exporter *exporter)
{
    text_append_char(&exporter->line, '\n');
    fwrite(exporter->line.bytes, 1, exporter->line.length, exporter->out);
    text_truncate(&exporter->line, 0);
}

static void append_csv(struct text *line, sqlite3_stmt *row)
{
    for (int i = 0; i < FIELD_EXPORTED_COUNT; i++) {
        if (i)
            text_append_char(line, ',');
        int type = sqlite3_column_type(row, i);
        if (type == SQLITE_INTEGER || type == SQLITE_FLOAT)
            text_append(line, connection_string(row, i));
        else
            csv_append_text(line, connection_string(row, i));
    }
}

static bool export_row(void *context, const struct record *record, sqlite3_stmt *row,
                       struct error *error)
{
    (void)record, (void)error;
    struct exporter *exporter = context;
    if (exporter->format == EXPORT_CSV)
        append_csv(&exporter->line, row);
    else
        utf8_append_valid(&exporter->line, connection_string(row, FIELD_COUNT));
    end_line(exporter);
    return true;
}

bool export_runs(struct database *database, const struct filter *filter, enum export_format format,
                 FILE *out, struct error *error)
{
    struct exporter exporter = {.format = format, .out = out};
    struct text json = {0};
    if (format == EXPORT_CSV) {
        text_append(&json, "NULL");
        fields_append(&exporter.line, FIELD_EXPORTED, "@", ",");
        end_line(&exporter);
    } else {
        text_append(&json, "json_object(");
        fields_append(&json, FIELD_EXPORTED, "'@', @", ", ");
        text_append(&json, ")");
    }
    bool done = connection_scan(database, filter, json.bytes, export_row, &exporter, error);
    text_free(&json);
    text_free(&exporter.line);
    return done;
}
