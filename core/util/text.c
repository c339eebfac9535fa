#include "core/util/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/util/vector.h"

// Lengthens the text and returns the place of the new bytes.
static char *extend(struct text *text, size_t length)
{
    text->bytes = vector_with_room(text->bytes, &text->capacity, text->length + length + 1, 1);
    char *end = text->bytes + text->length;
    end[length] = '\0';
    text->length += length;
    return end;
}

void text_append_bytes(struct text *text, const void *bytes, size_t length)
{
    char *end = extend(text, length);
    if (length)
        memcpy(end, bytes, length);
}

void text_append(struct text *text, const char *string)
{
    text_append_bytes(text, string, strlen(string));
}

void text_append_char(struct text *text, char character)
{
    *extend(text, 1) = character;
}

void text_format(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    va_start(arguments, format);
    vsnprintf(extend(text, length), length + 1, format, arguments);
    va_end(arguments);
}

void text_truncate(struct text *text, size_t length)
{
    if (length >= text->length)
        return;
    text->length = length;
    text->bytes[length] = '\0';
}

const char *text_string(const struct text *text)
{
    return text->bytes ? text->bytes : "";
}

void text_free(struct text *text)
{
    free(text->bytes);
    *text = (struct text){0};
}
