#include "core/questions/search.h"

#include <stdio.h>

#include "core/check/explain.h"
#include "core/terms/formula.h"

enum { LABEL_SIZE = 32 };

static struct search with_states(const struct system *system, size_t count)
{
    struct search search = {.system = system, .formula = system->assertions, .state_count = count};
    search.states = arena_allocate(&system->store->arena, count * sizeof *search.states);
    for (size_t i = 0; i < count; i++)
        search.states[i] = system_new_state(system, NULL);
    return search;
}

static void require(struct search *search, term_id condition)
{
    search->formula = formula_and(search->system->store, search->formula, condition);
}

static void require_edge(struct search *search, term_id relation, size_t from, size_t to)
{
    require(search,
            system_relates(search->system, relation, search->states[from], search->states[to]));
}

// For a transitive `reach`, one start serves all states of a loop or clique but perhaps the first.
static term_id is_reached(struct search *search, struct origin origin, const term_id *state)
{
    if (!origin.set)
        return TERM_TRUE;
    search->start = system_new_state(search->system, NULL);
    require(search, system_holds(search->system, origin.set, search->start));
    return system_relates(search->system, origin.reach, search->start, state);
}

struct search search_parameters(const struct system *system)
{
    return with_states(system, 0);
}

struct search search_irreflexive(const struct system *system, term_id relation, term_id set)
{
    struct search search = with_states(system, 1);
    require(&search, system_holds(system, set, search.states[0]));
    require_edge(&search, term_not(relation), 0, 0);
    return search;
}

struct search search_escape(const struct system *system, term_id inner, term_id outer)
{
    struct search search = with_states(system, 2);
    require_edge(&search, inner, 0, 1);
    require_edge(&search, term_not(outer), 0, 1);
    return search;
}

struct search search_unclosed(const struct system *system, term_id cover, term_id step)
{
    struct search search = with_states(system, 3);
    require_edge(&search, cover, 0, 1);
    require_edge(&search, step, 1, 2);
    require_edge(&search, term_not(cover), 0, 2);
    return search;
}

struct search search_loop(const struct system *system, term_id relation, size_t length,
                          struct origin origin)
{
    struct search search = with_states(system, length);
    require(&search, is_reached(&search, origin, search.states[0]));
    for (size_t i = 0; i < length; i++)
        require_edge(&search, relation, i, (i + 1) % length);
    return search;
}

static term_id path(const struct system *system, term_id relation, size_t length,
                    const term_id *from, const term_id *to)
{
    term_list between = {0};
    term_list steps = {0};
    for (size_t i = 1; i < length; i++) {
        char role[LABEL_SIZE];
        snprintf(role, sizeof role, "step%zu", i);
        const term_id *next = system_new_state(system, role);
        for (size_t k = 0; k < system->x.count; k++)
            vector_push(&between, next[k]);
        vector_push(&steps, system_relates(system, relation, from, next));
        from = next;
    }
    vector_push(&steps, system_relates(system, relation, from, to));
    term_id exists = formula_exists(system->store, between.items, between.count,
                                    formula_all(system->store, &steps));
    vector_free(&between);
    return exists;
}

struct search search_clique(const struct system *system, term_id relation, size_t length,
                            struct origin origin)
{
    struct search search = with_states(system, 0);
    const term_id *x = system_new_state(system, NULL);
    const term_id *y = system_new_state(system, NULL);
    term_id reached = is_reached(&search, origin, x);
    term_id edge = formula_and(system->store, reached, path(system, relation, length, x, y));
    require(&search, formula_ramsey(system->store, x, y, system->x.count, edge));
    return search;
}

void search_explain(struct text *out, const struct search *search, const struct evidence *evidence)
{
    const struct system *system = search->system;
    const struct store *store = system->store;
    explain_point(out, store, "Parameters", system->parameters.items, system->parameters.count,
                  &evidence->model);
    if (search->start)
        explain_point(out, store, "Start", search->start, system->x.count, &evidence->model);
    for (size_t i = 0; i < search->state_count; i++) {
        char label[LABEL_SIZE];
        snprintf(label, sizeof label, "  s%zu", i);
        explain_point(out, store, label, search->states[i], system->x.count, &evidence->model);
    }
    explain_cliques(out, system->store, evidence);
}
