#include "core/smtlib/scope.h"

const struct meaning *scope_find(const struct scope *scope, uint32_t symbol)
{
    if (!scope_binds_since(scope, symbol, 0))
        return NULL;
    return &scope->meanings.items[scope->current.items[symbol] - 1];
}

bool scope_binds_since(const struct scope *scope, uint32_t symbol, size_t count)
{
    return symbol < scope->current.count && scope->current.items[symbol] > count;
}

void scope_bind(struct scope *scope, struct meaning meaning)
{
    while (scope->current.count <= meaning.symbol)
        vector_push(&scope->current, 0);
    meaning.hidden = scope->current.items[meaning.symbol];
    vector_push(&scope->meanings, meaning);
    scope->current.items[meaning.symbol] = (uint32_t)scope->meanings.count;
}

void scope_truncate(struct scope *scope, size_t count)
{
    while (scope->meanings.count > count) {
        struct meaning meaning = vector_pop(&scope->meanings);
        scope->current.items[meaning.symbol] = meaning.hidden;
    }
}

void scope_free(struct scope *scope)
{
    vector_free(&scope->meanings);
    vector_free(&scope->current);
}
