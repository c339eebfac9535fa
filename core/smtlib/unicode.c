#include "core/smtlib/unicode.h"

#include <string.h>

#include "core/util/utf8.h"

enum { BYTE_ORDER_MARK = 0xfeff, HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00 };

static uint32_t unit_at(const struct text *text, size_t offset, bool big_endian)
{
    const unsigned char *pair = (const unsigned char *)text->bytes + offset;
    return (uint32_t)pair[!big_endian] << 8 | pair[big_endian];
}

static bool is_surrogate(uint32_t unit, uint32_t first)
{
    return first <= unit && unit < first + 0x400;
}

// Without a mark, the first character decides: in SMT-LIB it is ASCII.
static bool is_utf16(const struct text *text, bool big_endian)
{
    if (text->length < 2)
        return false;
    uint32_t first = unit_at(text, 0, big_endian);
    return first == BYTE_ORDER_MARK || (0 < first && first < 0x80);
}

static bool decode_utf16(struct text *text, bool big_endian)
{
    struct text out = {0};
    size_t i = unit_at(text, 0, big_endian) == BYTE_ORDER_MARK ? 2 : 0;
    for (; i + 1 < text->length; i += 2) {
        uint32_t code = unit_at(text, i, big_endian);
        uint32_t next = i + 3 < text->length ? unit_at(text, i + 2, big_endian) : 0;
        if (is_surrogate(code, HIGH_SURROGATE) && is_surrogate(next, LOW_SURROGATE)) {
            code = 0x10000 + ((code - HIGH_SURROGATE) << 10) + (next - LOW_SURROGATE);
            i += 2;
        }
        utf8_append(&out, code);
    }
    bool whole = i == text->length;
    text_free(text);
    *text = out;
    return whole;
}

bool unicode_decode(struct text *text)
{
    if (is_utf16(text, false) || is_utf16(text, true))
        return decode_utf16(text, is_utf16(text, true));
    if (strncmp(text_string(text), "\xef\xbb\xbf", 3) == 0) {
        memmove(text->bytes, text->bytes + 3, text->length - 3);
        text_truncate(text, text->length - 3);
    }
    return true;
}

uint32_t unicode_next(const char **string)
{
    uint32_t lead = (unsigned char)*(*string)++;
    int continuations = lead >= 0xf8 ? 0 : (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
    if (continuations == 0)
        return lead;
    uint32_t code = lead & 0x3FU >> continuations;
    for (int i = 0; i < continuations; i++) {
        if (!unicode_is_continuation((*string)[i]))
            return lead;
        code = code << 6 | ((*string)[i] & 0x3f);
    }
    *string += continuations;
    return code;
}
