#include "core/smtlib/names.h"

#include <string.h>

#include "core/smtlib/lexer.h"

// Symbols that z3 or cvc5 refuses to declare in the logics of logic.h, even between bars.
static const char *const theory_symbols[] = {
    "*",   "+",       "-",     "/",        "<",       "<=",   "=",   "=>",
    ">",   ">=",      "^",     "_",        "abs",     "and",  "as",  "distinct",
    "div", "eqrange", "false", "int.pow2", "is_int",  "ite",  "mod", "not",
    "or",  "select",  "store", "to_int",   "to_real", "true", "xor",
};

// Words that are symbols only between bars: those of the standard and those of cvc5.
static const char *const reserved_words[] = {
    "!",    "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL",  "STRING", "assert",
    "echo", "exists", "exit",    "forall",      "include",  "let",    "match",
    "par",  "pop",    "push",    "reset",       "simplify",
};
static const char *const command_prefixes[] = {
    "block-", "check-", "declare-", "define-", "get-", "reset-", "set-",
};

static int by_spelling(const void *name, const void *entry)
{
    return strcmp(name, *(const char *const *)entry);
}

// The words are in ASCII order.
static bool is_among(const char *name, const char *const *words, size_t count)
{
    return bsearch(name, words, count, sizeof *words, by_spelling) != NULL;
}

static bool needs_bars(const char *name)
{
    if (!lexer_is_simple_symbol(name) || is_among(name, reserved_words, LENGTH(reserved_words)))
        return true;
    if (!strchr(name, '-'))
        return false;
    for (size_t i = 0; i < LENGTH(command_prefixes); i++)
        if (strncmp(name, command_prefixes[i], strlen(command_prefixes[i])) == 0)
            return true;
    return false;
}

void names_quote(struct text *out, const char *name)
{
    if (needs_bars(name))
        text_format(out, "|%s|", name);
    else
        text_append(out, name);
}

// The standard keeps a leading @ or . for solvers, and has no escapes between bars.
static bool is_forbidden(char character, size_t position)
{
    return character == '|' || character == '\\' ||
           (position == 0 && (character == '@' || character == '.'));
}

static bool is_allowed(const char *name)
{
    for (size_t i = 0; name[i]; i++)
        if (is_forbidden(name[i], i))
            return false;
    return !is_among(name, theory_symbols, LENGTH(theory_symbols));
}

// Gives the name to the term unless it must be new and is not.
static bool take(struct names *names, term_id term, const char *name, bool must_be_new)
{
    text_truncate(&names->scratch, 0);
    names_quote(&names->scratch, name);
    size_t count = interner_count(&names->taken);
    uint32_t index = interner_add(&names->taken, names->scratch.bytes, names->scratch.length);
    if (must_be_new && index < count)
        return false;
    term_map_set(&names->indices, term, index + 1);
    return true;
}

void names_keep(struct names *names, const struct store *store, term_id variable)
{
    if (is_allowed(term_name(store, variable)))
        take(names, variable, term_name(store, variable), false);
}

static void take_with_suffix(struct names *names, term_id term, const char *stem)
{
    struct text name = {0};
    for (size_t i = 0; stem[i]; i++)
        text_append_bytes(&name, is_forbidden(stem[i], i) ? "_" : &stem[i], 1);
    size_t length = name.length;
    do {
        text_truncate(&name, length);
        text_format(&name, "!%zu", ++names->last_suffix);
    } while (!take(names, term, name.bytes, true));
    text_free(&name);
}

static void assign(struct names *names, const struct store *store, term_id term)
{
    if (term_kind(store, term) != KIND_VARIABLE) {
        take_with_suffix(names, term, term_sort(store, term) == SORT_BOOL ? "p" : "t");
        return;
    }
    const char *own = term_name(store, term);
    if (!is_allowed(own) || !take(names, term, own, true))
        take_with_suffix(names, term, own);
}

const char *names_of(struct names *names, const struct store *store, term_id term)
{
    if (!term_map_get(&names->indices, term))
        assign(names, store, term);
    return interner_string(&names->taken, term_map_get(&names->indices, term) - 1);
}

void names_free(struct names *names)
{
    interner_free(&names->taken);
    term_map_free(&names->indices);
    text_free(&names->scratch);
    *names = (struct names){0};
}
