#include "results/csv.h"

#include <string.h>

#include "results/unicode.h"

void csv_append_text(struct text *line, const char *string)
{
    bool formula = *string && strchr("=+-@\t\r", *string);
    if (!formula && !strpbrk(string, "\",;\t\r\n")) {
        unicode_append_valid(line, string);
        return;
    }
    text_append(line, formula ? "\"'" : "\"");
    while (*string) {
        if (*string == '"')
            text_append_char(line, '"');
        unicode_append(line, unicode_next(&string));
    }
    text_append_char(line, '"');
}
