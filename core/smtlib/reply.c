#include "core/smtlib/reply.h"

#include <string.h>

#include "core/smtlib/compiler.h"
#include "core/smtlib/sorts.h"

// (name value). Any constant term will do, since solvers spell -1/2 in many ways.
static bool read_pair(struct reader *reader, struct term_map *values)
{
    if (!reader_expect_open(reader))
        return false;
    size_t offset = reader->token.start;
    uint32_t symbol;
    if (!reader_expect_symbol(reader, &symbol))
        return false;
    const struct meaning *constant = scope_find(&reader->terms, symbol);
    if (!constant)
        return reader_fail(reader, offset, "'%.80s' was not asked for",
                           reader_name(reader, symbol));

    const struct store *store = reader->machine.store;
    term_id variable = constant->value;
    struct operand operand;
    term_id value;
    if (!compiler_read_term(reader, &operand, &value))
        return false;
    bool is_constant = term_kind(store, value) != KIND_VARIABLE && term_arity(store, value) == 0;
    if (!is_constant || !sort_fits(term_sort(store, value), term_sort(store, variable)))
        return reader_fail(reader, operand.offset, "expected a value of sort %s",
                           sort_names[term_sort(store, variable)]);
    term_map_set(values, variable, value);
    return reader_expect_close(reader);
}

static bool read_pairs(struct reader *reader, const struct printed_constants *constants,
                       struct term_map *values)
{
    for (size_t i = 0; i < constants->variables.count; i++) {
        const char *name = constants->names.items[i];
        term_id variable = constants->variables.items[i];
        scope_bind(&reader->terms,
                   (struct meaning){.symbol = interner_add(&reader->symbols, name, strlen(name)),
                                    .kind = MEANING_CONSTANT,
                                    .sort = term_sort(reader->machine.store, variable),
                                    .value = variable});
    }
    if (!lexer_check_form(reader->source, reader->token, reader->error) ||
        !reader_expect_open(reader))
        return false;
    while (!reader_at(reader, TOKEN_CLOSE))
        if (!read_pair(reader, values))
            return false;
    for (size_t i = 0; i < constants->variables.count; i++)
        if (!term_map_get(values, constants->variables.items[i]))
            return reader_fail(reader, reader->token.start, "no value for '%.80s'",
                               constants->names.items[i]);
    return true;
}

bool reply_parse_values(struct store *store, const struct printed_constants *constants,
                        const char *reply, size_t length, struct term_map *values,
                        struct error *error)
{
    if (constants->variables.count == 0)
        return true;
    struct text bytes = {0};
    struct source source;
    text_append_bytes(&bytes, reply, length);
    bool ok = source_open(&source, "the solver's model", &bytes, error);
    if (ok) {
        struct reader *reader = reader_new(store, &source, error);
        ok = read_pairs(reader, constants, values);
        reader_free(reader);
    }
    source_free(&source);
    return ok;
}
