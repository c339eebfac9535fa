#include "tests/support/reports.h"

#include <string.h>

#include "core/util/text.h"
#include "tests/support/check.h"

const char *reports_output(struct execution execution, int exit_code)
{
    static struct text kept;
    assert_exit_code(&execution, exit_code);
    text_truncate(&kept, 0);
    text_append(&kept, execution.out);
    execution_free(&execution);
    return text_string(&kept);
}

void assert_has_line(const char *text, const char *words)
{
    struct text squeezed = {0}, line = {0};
    text_append_char(&squeezed, '\n');
    for (const char *at = text; *at; at++)
        if (*at != ' ' || !strchr(" \n", squeezed.bytes[squeezed.length - 1]))
            text_append_char(&squeezed, *at);
    text_format(&line, "\n%s\n", words);
    if (!strstr(squeezed.bytes, line.bytes))
        fail_msg("no line \"%s\" in:\n%s", words, text);
    text_free(&squeezed);
    text_free(&line);
}

void assert_lacks(const char *text, const char *part)
{
    if (strstr(text, part))
        fail_msg("\"%s\" in:\n%s", part, text);
}
