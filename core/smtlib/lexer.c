#include "core/smtlib/lexer.h"

#include <string.h>

#include "core/smtlib/limits.h"
#include "core/smtlib/unicode.h"

// The source ends in a NUL, which stops every loop over characters here.

static bool is_digit(char character)
{
    return '0' <= character && character <= '9';
}

static bool is_symbol_character(char character)
{
    static const bool punctuation[256] = {
        ['~'] = true, ['!'] = true, ['@'] = true, ['$'] = true, ['%'] = true, ['^'] = true,
        ['&'] = true, ['*'] = true, ['_'] = true, ['-'] = true, ['+'] = true, ['='] = true,
        ['<'] = true, ['>'] = true, ['.'] = true, ['?'] = true, ['/'] = true,
    };
    return ('a' <= character && character <= 'z') || ('A' <= character && character <= 'Z') ||
           is_digit(character) || punctuation[(unsigned char)character];
}

// Beyond the standard, a word may hold the prime of x' and the comma that z3 allows.
static const char *skip_word(const char *at)
{
    while (is_symbol_character(*at) || *at == '\'' || *at == ',')
        at++;
    return at;
}

static bool starts_number(const char *word)
{
    return is_digit(word[*word == '-']);
}

static const char *skip_digits(const char *at)
{
    while (is_digit(*at))
        at++;
    return at;
}

static enum token_kind classify_word(const char *start, const char *end)
{
    if (!starts_number(start))
        return TOKEN_SYMBOL;
    const char *point = skip_digits(start + 1);
    if (point == end)
        return TOKEN_NUMERAL;
    return *point == '.' && skip_digits(point + 1) == end ? TOKEN_DECIMAL : TOKEN_OTHER;
}

// Pasting leaves no-break spaces in a file, and joining files leaves byte-order marks.
static size_t blank_length(const char *at)
{
    if (*at == ' ' || ('\t' <= *at && *at <= '\r'))
        return 1;
    if (at[0] == '\xc2' && at[1] == '\xa0')
        return 2;
    return at[0] == '\xef' && at[1] == '\xbb' && at[2] == '\xbf' ? 3 : 0;
}

static const char *skip_blanks(const char *at, const char *end)
{
    while (at < end) {
        if (*at == ';') {
            const char *newline = memchr(at, '\n', (size_t)(end - at));
            at = newline ? newline : end;
        } else if (blank_length(at)) {
            at += blank_length(at);
        } else {
            break;
        }
    }
    return at;
}

// Past the closing mark, or null if there is none. Within a string, "" stands for a quote.
static const char *skip_delimited(const char *at)
{
    char mark = *at;
    do
        at = strchr(at + 1, mark);
    while (at && *++at == mark && mark == '"');
    return at;
}

static enum token_kind scan(const char *start, const char **end)
{
    *end = start + 1;
    switch (*start) {
    case '(':
        return TOKEN_OPEN;
    case ')':
        return TOKEN_CLOSE;
    case '|':
    case '"':
        if (!skip_delimited(start))
            return TOKEN_INVALID;
        *end = skip_delimited(start);
        return *start == '|' ? TOKEN_QUOTED : TOKEN_STRING;
    case ':':
    case '#':
        *end = skip_word(start + 1);
        return *start == ':' ? TOKEN_KEYWORD : TOKEN_OTHER;
    default:
        if (!is_symbol_character(*start))
            return TOKEN_INVALID;
        *end = skip_word(start);
        return classify_word(start, *end);
    }
}

struct token lexer_token(const struct source *source, size_t offset)
{
    const char *text = text_string(&source->text);
    const char *last = text + source->text.length;
    const char *start = skip_blanks(text + offset, last);
    const char *end = last;
    enum token_kind kind = start == last ? TOKEN_END : scan(start, &end);
    return (struct token){kind, (uint32_t)(start - text), (uint32_t)(end - text)};
}

static bool refuse_invalid(struct source *source, struct token token, struct error *error)
{
    const char *at = source->text.bytes + token.start;
    if (*at == '|' || *at == '"')
        return source_error(source, token.start, error, "unclosed %s",
                            *at == '|' ? "quoted symbol" : "string");
    uint32_t code = unicode_next(&at);
    if (' ' < code && code < 0x7f)
        return source_error(source, token.start, error, "unexpected character '%c'", (char)code);
    return source_error(source, token.start, error, "unexpected character U+%04X%s", code,
                        code < 0x80 ? "" : "; a name that is not ASCII goes between bars");
}

bool lexer_check_form(struct source *source, struct token first, struct error *error)
{
    size_t depth = 0;
    for (struct token token = first;; token = lexer_token(source, token.end)) {
        if (token.kind == TOKEN_INVALID)
            return refuse_invalid(source, token, error);
        if (token.kind == TOKEN_END)
            return source_error(source, first.start, error, "%s",
                                depth ? "unclosed parenthesis" : "unexpected end of the input");
        if (token.kind == TOKEN_CLOSE && depth-- == 0)
            return source_error(source, token.start, error, "this parenthesis closes nothing");
        if (token.kind == TOKEN_OPEN && ++depth > MOST_PARENTHESES)
            return source_error(source, token.start, error,
                                "parentheses nest deeper than the limit of %d", MOST_PARENTHESES);
        if (depth == 0)
            return true;
    }
}

bool lexer_is_simple_symbol(const char *name)
{
    const char *end = name;
    while (is_symbol_character(*end))
        end++;
    return end != name && *end == '\0' && !starts_number(name);
}
