#include "analysis/render/escape.h"

#include "core/util/utf8.h"
#include "core/util/vector.h"

enum { SPELLING_SIZE = sizeof "\\u10ffff" };

struct range {
    uint32_t first, last;
};

// Besides the controls proper: line separators, the marks that reverse the direction of text, and
// the two code points that XML forbids.
static const struct range controls[] = {
    {0, 0x1f}, {0x7f, 0x9f}, {0x2028, 0x202e}, {0x2066, 0x2069}, {0xfffe, 0xffff}};
static const struct range zero_width[] = {{0x300, 0x36f}, {0x200b, 0x200f}, {0xfe00, 0xfe0f}};
static const struct range double_width[] = {{0x1100, 0x115f},  {0x2e80, 0xa4cf}, {0xac00, 0xd7a3},
                                            {0xf900, 0xfaff},  {0xff01, 0xff60}, {0x1f300, 0x1faff},
                                            {0x20000, 0x3fffd}};

static bool within(const struct range *ranges, size_t count, uint32_t character)
{
    for (size_t i = 0; i < count && ranges[i].first <= character; i++)
        if (character <= ranges[i].last)
            return true;
    return false;
}

// Returns the length of the spelling, or 0 if the character is no control.
static size_t spell_control(uint32_t character, char spelling[SPELLING_SIZE])
{
    if (!within(controls, LENGTH(controls), character))
        return 0;
    if (character == '\n' || character == '\t')
        return (size_t)snprintf(spelling, SPELLING_SIZE, character == '\n' ? "\\n" : "\\t");
    return (size_t)snprintf(spelling, SPELLING_SIZE, character < 0x80 ? "\\x%02x" : "\\u%04x",
                            (uint16_t)character);
}

void escape_append(struct text *out, const char *string, escaper *escape)
{
    while (*string) {
        char spelling[SPELLING_SIZE];
        uint32_t character = utf8_next(&string);
        size_t length = spell_control(character, spelling);
        if (!length)
            escape(out, character, string);
        for (size_t i = 0; i < length; i++)
            escape(out, (uint32_t)spelling[i], spelling + i + 1);
    }
}

void escape_print(FILE *out, const char *string, escaper *escape)
{
    struct text escaped = {0};
    escape_append(&escaped, string, escape);
    fputs(text_string(&escaped), out);
    text_free(&escaped);
}

void escape_plain(struct text *out, uint32_t character, const char *rest)
{
    (void)rest;
    utf8_append(out, character);
}

size_t escape_width(const char *string)
{
    size_t width = 0;
    while (*string) {
        char spelling[SPELLING_SIZE];
        uint32_t character = utf8_next(&string);
        size_t length = spell_control(character, spelling);
        if (length)
            width += length;
        else if (!within(zero_width, LENGTH(zero_width), character))
            width += within(double_width, LENGTH(double_width), character) ? 2 : 1;
    }
    return width;
}
