// The tokens of SMT-LIB.
#pragma once

#include "core/smtlib/source.h"

enum token_kind {
    TOKEN_END,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_SYMBOL,
    TOKEN_QUOTED, // a symbol between bars
    TOKEN_KEYWORD,
    TOKEN_NUMERAL, // both may start with a minus
    TOKEN_DECIMAL,
    TOKEN_STRING,
    TOKEN_OTHER,   // such as #x1f or 1e3, which only an attribute may hold
    TOKEN_INVALID, // a stray byte, or an unclosed string or quoted symbol
};

// Offsets in the source, bars and quotes included.
struct token {
    enum token_kind kind;
    uint32_t start, end;
};

// The first token at or after an offset.
struct token lexer_token(const struct source *source, size_t offset);

// Checks that the form that starts with a token is closed, is not too deep and has only valid
// tokens, so that whoever parses it meets neither TOKEN_END nor TOKEN_INVALID.
bool lexer_check_form(struct source *source, struct token first, struct error *error);

// Whether a name is a symbol of the standard without bars, and no solver takes it for a number.
bool lexer_is_simple_symbol(const char *name);
