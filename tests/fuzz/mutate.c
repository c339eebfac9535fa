// Changed bytes seldom leave a script that parses. So half the mutations wrap a form, or replace it
// by another of the same input, which lets the search reach the encodings.
#include <string.h>

#include "core/smtlib/lexer.h"
#include "core/util/random.h"
#include "core/util/vector.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);

struct span {
    uint32_t start, end;
};

typedef VECTOR(struct span) span_list;

// Every closed list, and every token but the head of one.
static span_list find_forms(const struct source *source)
{
    span_list forms = {0};
    VECTOR(uint32_t) open = {0};
    enum token_kind previous = TOKEN_END;
    for (struct token token = lexer_token(source, 0); token.kind != TOKEN_END;
         token = lexer_token(source, token.end)) {
        if (token.kind == TOKEN_OPEN)
            vector_push(&open, token.start);
        else if (token.kind == TOKEN_CLOSE && open.count)
            vector_push(&forms, (struct span){vector_pop(&open), token.end});
        else if (previous != TOKEN_OPEN)
            vector_push(&forms, (struct span){token.start, token.end});
        previous = token.kind;
    }
    vector_free(&open);
    return forms;
}

static void append_span(struct text *out, const struct text *text, struct span span)
{
    text_append_bytes(out, text->bytes + span.start, span.end - span.start);
}

// Empty if there is no form.
static struct text splice(const struct source *source, struct random *random)
{
    static const char *const wrappers[][2] = {
        {"", ""},
        {"", ""},
        {"", ""},
        {"", ""},
        {"(not ", ")"},
        {"(- ", ")"},
        {"(to_int ", ")"},
        {"(abs ", ")"},
        {"(mod ", " 3)"},
        {"(div ", " 2)"},
        {"(/ ", " 3)"},
        {"(* 4294967297 ", ")"},
        {"(ite (< x y) ", " x)"},
        {"(= (< x y) ", ")"},
        {"(exists ((x Int)) ", ")"},
        {"(forall ((y Real)) ", ")"},
        {"(ramsey Int (x) (v) ", ")"},
    };
    struct text out = {0};
    span_list forms = find_forms(source);
    if (forms.count) {
        struct span target = forms.items[random_below(random, forms.count)];
        const char *const *wrapper = wrappers[random_below(random, LENGTH(wrappers))];
        append_span(&out, &source->text, (struct span){0, target.start});
        text_append(&out, wrapper[0]);
        append_span(&out, &source->text,
                    *wrapper[0] ? target : forms.items[random_below(random, forms.count)]);
        text_append(&out, wrapper[1]);
        append_span(&out, &source->text, (struct span){target.end, (uint32_t)source->text.length});
    }
    vector_free(&forms);
    return out;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed)
{
    struct random random = {seed};
    if (random_below(&random, 2))
        return LLVMFuzzerMutate(data, size, capacity);
    struct source source = {0};
    text_append_bytes(&source.text, data, size);
    struct text out = splice(&source, &random);
    if (0 < out.length && out.length <= capacity) {
        size = out.length;
        memcpy(data, out.bytes, size);
    }
    text_free(&out);
    source_free(&source);
    return size;
}
