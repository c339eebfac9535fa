#include "core/util/utf8.h"

static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};

uint32_t utf8_next(const char **cursor)
{
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return UTF8_REPLACEMENT;
    int length = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t character = bytes[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return UTF8_REPLACEMENT;
        character = character << 6 | (bytes[i] & 0x3fU);
    }
    bool surrogate = character >= 0xd800 && character <= 0xdfff;
    if (character < least_of_length[length] || character > 0x10ffff || surrogate)
        return UTF8_REPLACEMENT;
    *cursor += length - 1;
    return character;
}

void utf8_append(struct text *text, uint32_t character)
{
    int length = 4;
    while (character < least_of_length[length])
        length--;
    uint32_t lead = length == 1 ? 0 : 0xff00U >> length;
    text_append_char(text, (char)(lead | character >> 6 * (length - 1)));
    for (int i = length - 2; i >= 0; i--)
        text_append_char(text, (char)(0x80 | (character >> 6 * i & 0x3f)));
}

void utf8_append_valid(struct text *text, const char *string)
{
    while (*string) {
        size_t ascii = 0;
        while (string[ascii] && (unsigned char)string[ascii] < 0x80)
            ascii++;
        text_append_bytes(text, string, ascii);
        string += ascii;
        if (*string)
            utf8_append(text, utf8_next(&string));
    }
}
