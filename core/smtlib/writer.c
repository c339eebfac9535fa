#include "core/smtlib/writer.h"

#include "core/terms/arith.h"
#include "core/terms/formula.h"

enum { MOST_LEAVES_ON_A_LINE = 8, DEEPEST_INDENT = 6 };

enum piece_kind {
    PIECE_TEXT,
    PIECE_BREAK, // a new line, or a space if that is not wanted
    PIECE_NUMBER,
    PIECE_USE,       // a term, by its name if it has one
    PIECE_EXPANSION, // a positive term, written out
};

struct piece {
    uint8_t kind;
    uint8_t indent;
    bool as_real;
    union {
        const char *text;
        number value;
        term_id term;
    };
};

static void write_natural(struct text *out, number natural, bool as_real)
{
    number_print(out, natural);
    if (as_real)
        text_append(out, ".0");
}

void writer_number(struct text *out, const struct store *store, number value, bool as_real)
{
    number magnitude = number_abs(store->numbers, value);
    if (number_sign(value) < 0)
        text_append(out, "(- ");
    if (number_is_integer(value)) {
        write_natural(out, magnitude, as_real);
    } else {
        text_append(out, "(/ ");
        write_natural(out, number_numerator(store->numbers, magnitude), true);
        text_append_char(out, ' ');
        write_natural(out, number_denominator(store->numbers, magnitude), true);
        text_append_char(out, ')');
    }
    if (number_sign(value) < 0)
        text_append_char(out, ')');
}

// The `put` functions push pieces in reading order, and drain() turns them round.

static void put_text(struct writer *writer, const char *text)
{
    vector_push(&writer->pieces, (struct piece){.kind = PIECE_TEXT, .text = text});
}

static void put_break(struct writer *writer, uint8_t indent)
{
    vector_push(&writer->pieces, (struct piece){.kind = PIECE_BREAK, .indent = indent});
}

static void put_number(struct writer *writer, number value, bool as_real)
{
    vector_push(&writer->pieces, (struct piece){PIECE_NUMBER, .as_real = as_real, .value = value});
}

static void put_use(struct writer *writer, term_id term, bool as_real, uint8_t indent)
{
    vector_push(&writer->pieces, (struct piece){PIECE_USE, indent, as_real, .term = term});
}

static void put_expansion(struct writer *writer, term_id term, uint8_t indent)
{
    vector_push(&writer->pieces, (struct piece){PIECE_EXPANSION, indent, .term = term});
}

static const char *name_of(const struct writer *writer, term_id term)
{
    return names_of(writer->names, writer->layout->store, term);
}

static bool is_real(const struct writer *writer, term_id term)
{
    return writer->only_reals || term_sort(writer->layout->store, term) == SORT_REAL;
}

static bool is_inline(const struct writer *writer, term_id term)
{
    return term_kind(writer->layout->store, term) != KIND_VARIABLE &&
           layout_of(writer->layout, term)->role == ROLE_INLINE;
}

static uint8_t deeper(uint8_t indent)
{
    return indent > DEEPEST_INDENT ? indent : indent + 1;
}

// Arithmetic

// The summands of a sum that have one sign, without that sign.
struct side {
    term_id sum;
    number offset; // in place of the sum's
    int sign;
};

static size_t count_summands(const struct store *store, struct side side)
{
    size_t count = number_sign(side.offset) == side.sign;
    for (size_t i = 0; i < term_arity(store, side.sum); i++)
        count += number_sign(arith_coefficient(store, side.sum, i)) == side.sign;
    return count;
}

static void put_monomial(struct writer *writer, number factor, term_id term, bool as_real)
{
    bool is_product = !number_equal(factor, NUMBER_ONE);
    if (is_product) {
        put_text(writer, "(* ");
        put_number(writer, factor, as_real);
        put_text(writer, " ");
    }
    put_use(writer, term, as_real, UINT8_MAX);
    if (is_product)
        put_text(writer, ")");
}

static void put_side(struct writer *writer, struct side side)
{
    const struct store *store = writer->layout->store;
    bool as_real = is_real(writer, side.sum);
    size_t count = count_summands(store, side);
    if (count == 0)
        put_number(writer, NUMBER_ZERO, as_real);
    if (count > 1)
        put_text(writer, "(+");
    size_t arity = term_arity(store, side.sum);
    for (size_t i = 0; i <= arity; i++) {
        number value = i < arity ? arith_coefficient(store, side.sum, i) : side.offset;
        if (number_sign(value) != side.sign)
            continue;
        value = number_abs(store->numbers, value);
        if (count > 1)
            put_text(writer, " ");
        if (i < arity)
            put_monomial(writer, value, term_child(store, side.sum, i), as_real);
        else
            put_number(writer, value, as_real);
    }
    if (count > 1)
        put_text(writer, ")");
}

static void put_sum(struct writer *writer, term_id sum)
{
    const struct store *store = writer->layout->store;
    struct side added = {sum, arith_offset(store, sum), 1};
    struct side subtracted = {sum, arith_offset(store, sum), -1};
    if (count_summands(store, subtracted) == 0) {
        put_side(writer, added);
        return;
    }
    put_text(writer, "(- ");
    if (count_summands(store, added) > 0) {
        put_side(writer, added);
        put_text(writer, " ");
    }
    put_side(writer, subtracted);
    put_text(writer, ")");
}

static void put_atom(struct writer *writer, term_id atom)
{
    static const char *const heads[] = {[KIND_EQ] = "(= ", [KIND_LE] = "(<= ", [KIND_LT] = "(< "};
    const struct store *store = writer->layout->store;
    enum kind relation = term_kind(store, atom);
    term_id term = term_child(store, atom, 0);
    if (term_kind(store, term) == KIND_SUM && is_inline(writer, term)) {
        number offset = arith_offset(store, term);
        // Over the integers, x + 1 ≤ y is x < y.
        if (relation == KIND_LE && !is_real(writer, term) && number_equal(offset, NUMBER_ONE)) {
            relation = KIND_LT;
            offset = NUMBER_ZERO;
        }
        put_text(writer, heads[relation]);
        put_side(writer, (struct side){term, offset, 1});
        put_text(writer, " ");
        put_side(writer, (struct side){term, offset, -1});
    } else {
        put_text(writer, heads[relation]);
        put_use(writer, term, false, UINT8_MAX);
        put_text(writer, " ");
        put_number(writer, NUMBER_ZERO, is_real(writer, term));
    }
    put_text(writer, ")");
}

static void put_application(struct writer *writer, const char *head, term_id term, uint8_t indent)
{
    const struct store *store = writer->layout->store;
    bool is_long = layout_of(writer->layout, term)->leaves > MOST_LEAVES_ON_A_LINE;
    bool as_real = term_kind(store, term) == KIND_FLOOR || is_real(writer, term);
    uint8_t inner = is_long ? deeper(indent) : UINT8_MAX;
    put_text(writer, head);
    for (size_t i = 0; i < term_arity(store, term); i++) {
        put_break(writer, inner);
        put_use(writer, term_child(store, term, i), as_real, inner);
    }
    put_text(writer, ")");
}

// Binders

// Opens one `let` for each rank, and returns how many.
static size_t put_lets(struct writer *writer, uint32_t region, uint8_t indent)
{
    const struct layout *layout = writer->layout;
    const struct introduction *all = layout->introductions.items;
    uint32_t first = layout->regions.items[region].first;
    uint32_t end = layout->regions.items[region].end;
    size_t lets = 0;
    for (uint32_t i = first; i < end; i++) {
        term_id term = layout->walk.nodes.items[all[i].position];
        bool opens = i == first || all[i].rank != all[i - 1].rank;
        bool closes = i + 1 == end || all[i].rank != all[i + 1].rank;
        lets += opens;
        put_text(writer, opens ? "(let ((" : "(");
        put_text(writer, name_of(writer, term));
        put_text(writer, " ");
        put_expansion(writer, term, deeper(indent));
        put_text(writer, closes ? "))" : ")");
        put_break(writer, closes ? indent : deeper(indent));
    }
    return lets;
}

static void put_region(struct writer *writer, uint32_t region, struct piece content)
{
    size_t lets = put_lets(writer, region, content.indent);
    vector_push(&writer->pieces, content);
    while (lets-- > 0)
        put_text(writer, ")");
}

static void put_variables(struct writer *writer, const term_id *variables, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        put_text(writer, i ? ") (" : " ((");
        put_text(writer, name_of(writer, variables[i]));
        put_text(writer, " ");
        put_text(writer, sort_names[term_sort(writer->layout->store, variables[i])]);
    }
    put_text(writer, "))");
}

// The binder is negated only if it is an existential, which makes it a universal.
static void put_binder(struct writer *writer, term_id binder, uint8_t indent)
{
    const struct store *store = writer->layout->store;
    const struct node_layout *node = layout_of(writer->layout, binder);
    bool is_universal = term_is_negated(binder);
    if (term_kind(store, binder) == KIND_RAMSEY) {
        put_text(writer, "(ramsey");
        put_variables(writer, ramsey_x(store, binder), ramsey_dimension(store, binder));
        put_variables(writer, ramsey_y(store, binder), ramsey_dimension(store, binder));
    } else {
        put_text(writer, is_universal ? "(forall" : "(exists");
        put_variables(writer, term_children(store, binder), term_arity(store, binder) - 1);
    }
    uint8_t inner = node->leaves > MOST_LEAVES_ON_A_LINE ? deeper(indent) : UINT8_MAX;
    term_id body = term_not_if(term_body(store, binder), is_universal);
    put_break(writer, inner);
    put_region(writer, node->body, (struct piece){PIECE_USE, inner, .term = body});
    put_text(writer, ")");
}

// The loop

static void expand(struct writer *writer, term_id term, uint8_t indent)
{
    static const char *const heads[] = {
        [KIND_FLOOR] = "(to_int", [KIND_DIV] = "(div", [KIND_MOD] = "(mod", [KIND_ITE] = "(ite",
        [KIND_AND] = "(and",      [KIND_OR] = "(or",   [KIND_IFF] = "(=",
    };
    enum kind kind = term_kind(writer->layout->store, term);
    if (kind == KIND_SUM)
        put_sum(writer, term);
    else if (kind_is_atom(kind))
        put_atom(writer, term);
    else if (kind_is_binder(kind))
        put_binder(writer, term, indent);
    else
        put_application(writer, heads[kind], term, indent);
}

static void put_wrapped(struct writer *writer, const char *head, term_id term, uint8_t indent)
{
    put_text(writer, head);
    put_use(writer, term, false, indent);
    put_text(writer, ")");
}

static void use(struct writer *writer, term_id term, bool as_real, uint8_t indent)
{
    const struct store *store = writer->layout->store;
    enum kind kind = term_kind(store, term);
    if (kind == KIND_TRUE)
        text_append(writer->out, term == TERM_TRUE ? "true" : "false");
    else if (arith_is_constant(store, term))
        writer_number(writer->out, store, arith_offset(store, term), as_real || writer->only_reals);
    else if (as_real && term_sort(store, term) == SORT_INT)
        put_wrapped(writer, "(to_real ", term, indent);
    else if (is_inline(writer, term) && (!term_is_negated(term) || kind == KIND_EXISTS))
        expand(writer, term, indent);
    else if (term_is_negated(term))
        put_wrapped(writer, "(not ", term_not(term), indent);
    else
        text_append(writer->out, name_of(writer, term));
}

static void write_break(struct writer *writer, uint8_t indent)
{
    if (writer->one_line || indent > DEEPEST_INDENT) {
        text_append_char(writer->out, ' ');
        return;
    }
    text_append_char(writer->out, '\n');
    for (size_t i = 0; i < indent; i++)
        text_append(writer->out, "  ");
}

static void write_piece(struct writer *writer, struct piece piece)
{
    switch ((enum piece_kind)piece.kind) {
    case PIECE_TEXT:
        text_append(writer->out, piece.text);
        break;
    case PIECE_BREAK:
        write_break(writer, piece.indent);
        break;
    case PIECE_NUMBER:
        writer_number(writer->out, writer->layout->store, piece.value, piece.as_real);
        break;
    case PIECE_USE:
        use(writer, piece.term, piece.as_real, piece.indent);
        break;
    case PIECE_EXPANSION:
        expand(writer, piece.term, piece.indent);
        break;
    }
}

static void drain(struct writer *writer)
{
    for (size_t first_new = 0; writer->pieces.count;) {
        struct piece *pieces = writer->pieces.items;
        for (size_t i = first_new, j = writer->pieces.count - 1; i < j; i++, j--) {
            struct piece swapped = pieces[i];
            pieces[i] = pieces[j];
            pieces[j] = swapped;
        }
        first_new = writer->pieces.count - 1;
        write_piece(writer, vector_pop(&writer->pieces));
    }
}

void writer_term(struct writer *writer, uint32_t region, term_id term)
{
    put_region(writer, region, (struct piece){PIECE_USE, .term = term});
    drain(writer);
}

void writer_definition(struct writer *writer, term_id term)
{
    put_region(writer, layout_of(writer->layout, term)->own,
               (struct piece){PIECE_EXPANSION, .term = term});
    drain(writer);
}

void writer_free(struct writer *writer)
{
    vector_free(&writer->pieces);
}
