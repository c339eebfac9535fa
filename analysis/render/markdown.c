// GitHub's dialect, for its tables.
#include <string.h>

#include "analysis/render/escape.h"
#include "analysis/render/render.h"
#include "core/util/utf8.h"

static void escape_markdown(struct text *out, uint32_t character, const char *rest)
{
    (void)rest;
    if (character == '<' || character == '&') {
        text_append(out, character == '<' ? "&lt;" : "&amp;");
        return;
    }
    if (character < 0x80 && strchr("\\`*_[]>|~$#", (int)character))
        text_append_char(out, '\\');
    utf8_append(out, character);
}

static void put(FILE *out, const char *before, const char *text, const char *after)
{
    fputs(before, out);
    escape_print(out, text, escape_markdown);
    fputs(after, out);
}

static void put_entry(FILE *out, struct entry entry)
{
    bool bold = entry.style == STYLE_ALARM || entry.style == STYLE_HEADER;
    const char *mark = bold && *entry_text(entry) ? "**" : "";
    fputs("| ", out);
    put(out, mark, entry_text(entry), mark);
    fputc(' ', out);
}

// A header has one line, so a group's title joins those of a pair of columns, or the first of more.
static void put_header(FILE *out, const struct table *table)
{
    const struct column *columns = table->columns.items;
    for (size_t first = 0, span; first < table->columns.count; first += span) {
        span = table_group_span(table, first);
        for (size_t i = first; i < first + span; i++) {
            fputs("| ", out);
            if (columns[i].group && (span <= 2 || i == first))
                put(out, "", columns[i].group, span <= 2 ? " " : ": ");
            put(out, "", columns[i].title, " ");
        }
    }
    fputs("|\n", out);
    for (size_t i = 0; i < table->columns.count; i++)
        fputs(columns[i].numeric ? "|--:" : "|---", out);
    fputs("|\n", out);
}

static void put_table(FILE *out, const struct table *table)
{
    if (table->caption)
        put(out, "**", table->caption, "**\n\n");
    put_header(out, table);
    for (size_t r = 0; r < table->rows.count; r++) {
        for (size_t i = 0; i < table->columns.count; i++)
            put_entry(out, table->rows.items[r].entries[i]);
        fputs("|\n", out);
    }
}

static void put_block(FILE *out, const struct block *block)
{
    switch (block->kind) {
    case BLOCK_TITLE:
        put(out, "# ", block->text, "\n");
        break;
    case BLOCK_HEADING:
        put(out, "## ", block->text, "\n");
        break;
    case BLOCK_ALARM:
        put(out, "> **", block->text, "**\n");
        break;
    case BLOCK_PARAGRAPH:
    case BLOCK_NOTE:
    case BLOCK_CODE:
        put(out, "", block->text, "\n");
        break;
    case BLOCK_TABLE:
        put_table(out, block->table);
        break;
    case BLOCK_FIGURE:
        break;
    }
}

void render_markdown(const struct page *page, const struct document *document)
{
    for (size_t i = 0; i < document->blocks.count; i++) {
        if (i)
            fputc('\n', page->out);
        put_block(page->out, &document->blocks.items[i]);
    }
}
