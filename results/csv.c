#include "results/csv.h"

#include <string.h>

#include "core/util/utf8.h"

void csv_append_text(struct text *line, const char *string)
{
    bool formula = *string && strchr("=+-@\t\r", *string);
    if (!formula && !strpbrk(string, "\",;\t\r\n")) {
        utf8_append_valid(line, string);
        return;
    }
    text_append(line, formula ? "\"'" : "\"");
    while (*string) {
        if (*string == '"')
            text_append_char(line, '"');
        utf8_append(line, utf8_next(&string));
    }
    text_append_char(line, '"');
}
