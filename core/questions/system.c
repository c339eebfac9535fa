#include "core/questions/system.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/terms/formula.h"
#include "core/terms/rewrite.h"

PRINTF_LIKE(5)
static bool refuse(const struct system *system, const char *name,
                   const struct script_function *function, struct error *error, const char *format,
                   ...)
{
    char cause[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return error_input(error, "%s:%u:%u: %s %s", system->script->source.name, function->place.line,
                       function->place.column, name, cause);
}

static bool takes_states(const struct system *system, const char *name,
                         const struct script_function *function, size_t states, struct error *error)
{
    const struct store *store = system->store;
    size_t dimension = system->x.count;
    if (function->sort != SORT_BOOL)
        return refuse(system, name, function, error, "is of sort %s; expected Bool",
                      sort_names[function->sort]);
    if (function->arity != states * dimension)
        return refuse(system, name, function, error,
                      "has %zu argument%s; expected %zu, for %s of %s", function->arity,
                      function->arity == 1 ? "" : "s", states * dimension,
                      states == 1 ? "one tuple" : "two tuples", system->origin);
    for (size_t i = 0; i < function->arity; i++) {
        term_id formal = function->formals[i];
        term_id model = system->x.items[i % dimension];
        if (term_sort(store, formal) != term_sort(store, model))
            return refuse(system, name, function, error,
                          "has %s of sort %s; expected %s, the sort of %s in the first tuple of %s",
                          term_name(store, formal), sort_names[term_sort(store, formal)],
                          sort_names[term_sort(store, model)], term_name(store, model),
                          system->origin);
    }
    return true;
}

// The definition over x, or over x and y.
static bool load(struct system *system, const char *name, size_t states, term_id *formula,
                 struct error *error)
{
    struct script_function function;
    *formula = TERM_TRUE;
    if (!name)
        return true;
    if (!script_find_function(system->script, name, &function, error) ||
        !takes_states(system, name, &function, states, error))
        return false;
    term_list arguments = {0};
    for (size_t i = 0; i < function.arity; i++)
        vector_push(&arguments, i < system->x.count ? system->x.items[i]
                                                    : system->y.items[i - system->x.count]);
    *formula = rewrite_substitute(system->store, function.body, function.formals, arguments.items,
                                  arguments.count);
    vector_free(&arguments);
    return true;
}

bool system_relation(struct system *system, const char *name, struct relation *relation,
                     struct error *error)
{
    relation->name = name;
    return load(system, name, 2, &relation->formula, error);
}

bool system_set(struct system *system, const char *name, term_id *set, struct error *error)
{
    return load(system, name, 1, set, error);
}

bool system_open(struct system *system, struct script *script, const char *name,
                 struct relation *relation, struct error *error)
{
    struct store *store = script->store;
    struct script_function function;
    *system = (struct system){.store = store, .script = script, .origin = name};
    if (!script_find_function(script, name, &function, error))
        return false;
    if (function.arity == 0 || function.arity % 2 != 0)
        return refuse(
            system, name, &function, error,
            "has %zu argument%s; expected a positive even number, for two tuples of equal length",
            function.arity, function.arity == 1 ? "" : "s");
    for (size_t i = 0; i < function.arity; i++) {
        term_id formal = function.formals[i % (function.arity / 2)];
        term_list *tuple = i < function.arity / 2 ? &system->x : &system->y;
        vector_push(tuple,
                    term_variable(store, term_sort(store, formal), term_name(store, formal)));
    }
    system->parameters = script_constants(script, script->end);
    system->assertions = script_assertions(script, script->end);
    return system_relation(system, name, relation, error);
}

void system_free(struct system *system)
{
    vector_free(&system->x);
    vector_free(&system->y);
    vector_free(&system->parameters);
}

const term_id *system_new_state(const struct system *system, const char *role)
{
    struct store *store = system->store;
    term_id *state = arena_allocate(&store->arena, system->x.count * sizeof *state);
    for (size_t i = 0; i < system->x.count; i++) {
        term_id model = system->x.items[i];
        state[i] = role ? term_variable_after(store, term_sort(store, model), model, role)
                        : term_variable(store, term_sort(store, model), term_name(store, model));
    }
    return state;
}

term_id system_relates(const struct system *system, term_id relation, const term_id *from,
                       const term_id *to)
{
    term_list variables = {0};
    term_list values = {0};
    for (size_t i = 0; i < system->x.count; i++) {
        vector_push(&variables, system->x.items[i]);
        vector_push(&values, from[i]);
        vector_push(&variables, system->y.items[i]);
        vector_push(&values, to[i]);
    }
    term_id instance =
        rewrite_substitute(system->store, relation, variables.items, values.items, values.count);
    vector_free(&variables);
    vector_free(&values);
    return instance;
}

term_id system_holds(const struct system *system, term_id set, const term_id *state)
{
    return rewrite_substitute(system->store, set, system->x.items, state, system->x.count);
}

term_id system_restrict(const struct system *system, term_id relation, term_id set)
{
    term_id parts[] = {set, system_holds(system, set, system->y.items), relation};
    return formula_junction(system->store, KIND_AND, parts, LENGTH(parts));
}
