#include "core/eliminate/paper/paper.h"

#include "core/eliminate/paper/basic.h"
#include "core/eliminate/paper/flatten.h"
#include "core/eliminate/paper/profiles.h"
#include "core/eliminate/separate.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/polarity.h"
#include "core/terms/rewrite.h"

// ram x,y: ∃ inner: body, on its way to the paper's fragment.
struct problem {
    struct store *store;
    term_list x, y, inner;
    term_id body;
    term_list fresh;

    // The clique, over the variables as they were given. Each variable of the problem as it is
    // now adds its value to one of those, its owner, or to none.
    struct sequence clique;
    struct term_map owners; // to an index of clique.bindings, + 1
};

static void add_binding(struct problem *problem, term_id variable)
{
    vector_push(&problem->clique.bindings,
                (struct binding){variable, levels_of_constant(TERM_ZERO)});
    term_map_set(&problem->owners, variable, (uint32_t)problem->clique.bindings.count);
}

static struct levels *owner_levels(const struct problem *problem, term_id variable)
{
    uint32_t index = term_map_get(&problem->owners, variable);
    return index ? &problem->clique.bindings.items[index - 1].levels : NULL;
}

static void keep_numeric(struct problem *problem, const term_id *variables, size_t count,
                         term_list *kept)
{
    for (size_t i = 0; i < count; i++) {
        add_binding(problem, variables[i]);
        if (term_sort(problem->store, variables[i]) != SORT_BOOL)
            vector_push(kept, variables[i]);
    }
}

// By Ramsey's theorem a Bool is constant on some subclique, so it can be chosen outside.
static void fix_booleans(struct problem *problem, size_t dimension)
{
    struct store *store = problem->store;
    struct binding *bindings = problem->clique.bindings.items;
    term_list variables = {0};
    term_list values = {0};
    for (size_t i = 0; i < problem->clique.bindings.count; i++) {
        if (term_sort(store, bindings[i].variable) != SORT_BOOL)
            continue;
        bool is_y = dimension <= i && i < 2 * dimension;
        if (!is_y)
            vector_push(&problem->fresh,
                        term_variable_after(store, SORT_BOOL, bindings[i].variable, "fixed"));
        bindings[i].levels = is_y ? bindings[i - dimension].levels
                                  : levels_of_constant(vector_last(&problem->fresh));
        vector_push(&variables, bindings[i].variable);
        vector_push(&values, bindings[i].levels.at[LEVEL_MIDDLE]);
    }
    problem->body =
        rewrite_substitute(store, problem->body, variables.items, values.items, variables.count);
    vector_free(&variables);
    vector_free(&values);
}

static void take_apart(struct problem *problem, term_id ramsey)
{
    struct store *store = problem->store;
    size_t dimension = ramsey_dimension(store, ramsey);
    term_list inner = {0};
    problem->clique.formula = term_body(store, ramsey);
    problem->body = polarity_lift_existentials(store, problem->clique.formula, &inner);
    // An inner quantifier leaves the raw atoms of basic_atom().
    problem->body = rewrite_atoms(store, problem->body, NULL, NULL);
    keep_numeric(problem, ramsey_x(store, ramsey), dimension, &problem->x);
    keep_numeric(problem, ramsey_y(store, ramsey), dimension, &problem->y);
    keep_numeric(problem, inner.items, inner.count, &problem->inner);
    fix_booleans(problem, dimension);
    vector_free(&inner);
}

static term_list moving_variables(const struct problem *problem)
{
    const term_list *lists[] = {&problem->x, &problem->y, &problem->inner};
    term_list moving = {0};
    for (size_t i = 0; i < LENGTH(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++)
            vector_push(&moving, lists[i]->items[j]);
    return moving;
}

static void split_reals(struct problem *problem, struct separation *separation,
                        term_list *variables)
{
    for (size_t i = 0, count = variables->count; i < count; i++) {
        if (term_sort(problem->store, variables->items[i]) != SORT_REAL)
            continue;
        struct split split = separation_split(problem->store, separation, variables->items[i]);
        uint32_t owner = term_map_get(&problem->owners, split.variable);
        term_map_set(&problem->owners, split.whole, owner);
        term_map_set(&problem->owners, split.fraction, owner);
        variables->items[i] = split.whole;
        vector_push(variables, split.fraction);
    }
}

static void make_atoms_pure_and_linear(struct problem *problem)
{
    struct store *store = problem->store;
    term_list moving = moving_variables(problem);
    if (flatten_mixes_sorts(store, problem->body, &moving)) {
        struct separation separation = {0};
        split_reals(problem, &separation, &problem->x);
        split_reals(problem, &separation, &problem->y);
        split_reals(problem, &separation, &problem->inner);
        problem->body = separate(store, &separation, problem->body);
        separation_free(&separation);
        vector_free(&moving);
        moving = moving_variables(problem);
    }
    problem->body = flatten(store, problem->body, &moving, &problem->inner);
    vector_free(&moving);
}

// Theorem 4.1. The members must differ in the tuple as it was, not just in the new positions.
static void absorb_existentials(struct problem *problem, position_list *positions)
{
    struct store *store = problem->store;
    term_list differences = {0};
    for (size_t i = 0; i < problem->x.count; i++) {
        struct position position = {problem->x.items[i], problem->y.items[i]};
        vector_push(&positions[term_sort(store, position.x)], position);
        vector_push(&differences, formula_lt(store, position.x, position.y));
        vector_push(&differences, formula_lt(store, position.y, position.x));
    }
    for (size_t i = 0; i < problem->inner.count; i++) {
        term_id w = problem->inner.items[i];
        vector_push(&positions[term_sort(store, w)], (struct position){w, TERM_NONE});
        vector_push(&positions[term_sort(store, w)], (struct position){TERM_NONE, w});
    }
    problem->body = formula_and(store, problem->body, formula_any(store, &differences));
}

static bool has_atom_of(const struct store *store, term_id formula, enum sort sort)
{
    struct walk walk = {0};
    walk_add(store, &walk, formula);
    bool found = false;
    for (size_t i = 0; i < walk.nodes.count; i++)
        found |= kind_is_atom(term_kind(store, walk.nodes.items[i])) &&
                 term_sort(store, term_child(store, walk.nodes.items[i], 0)) == sort;
    walk_free(&walk);
    return found;
}

static term_id guess_profiles(struct problem *problem, const position_list *positions,
                              struct progression *cliques)
{
    struct store *store = problem->store;
    term_id body = basic_form(store, problem->body);
    if (positions[SORT_REAL].count == 0 && !has_atom_of(store, body, SORT_REAL))
        return profiles_of_integers(store, &positions[SORT_INT], body, &cliques[SORT_INT],
                                    &problem->fresh);
    if (positions[SORT_INT].count == 0 && !has_atom_of(store, body, SORT_INT))
        return profiles_of_reals(store, &positions[SORT_REAL], body, &cliques[SORT_REAL],
                                 &problem->fresh);
    return profiles_of_both(store, positions, body, cliques, &problem->fresh);
}

// The members number K, K², … of the progression are a clique in the form of recipe.h.
static void credit(struct problem *problem, term_id variable, const struct progression *clique,
                   size_t position, enum level growing, enum level shrinking)
{
    struct store *store = problem->store;
    struct levels *levels = variable ? owner_levels(problem, variable) : NULL;
    if (!levels)
        return;
    levels->at[LEVEL_MIDDLE] =
        arith_add(store, levels->at[LEVEL_MIDDLE], clique->start.items[position]);
    levels->at[growing] = arith_add(store, levels->at[growing], clique->growth.items[position]);
    if (clique->approach.count)
        levels->at[shrinking] =
            arith_subtract(store, levels->at[shrinking], clique->approach.items[position]);
}

static void record_clique(struct problem *problem, position_list *positions,
                          struct progression *clique)
{
    for (size_t i = 0; i < positions->count; i++) {
        credit(problem, positions->items[i].x, clique, i, LEVEL_I, LEVEL_MINUS_I);
        credit(problem, positions->items[i].y, clique, i, LEVEL_J, LEVEL_MINUS_J);
    }
    vector_free(positions);
    vector_free(&clique->start);
    vector_free(&clique->growth);
    vector_free(&clique->approach);
}

bool paper_ramsey(struct store *store, term_id ramsey, struct recipe *recipe, term_id *result,
                  struct error *error)
{
    if (!polarity_is_existential(store, term_body(store, ramsey)))
        return error_input(error,
                           "the paper's encoding needs an existential body, and this one has a "
                           "universal or negated quantifier; use --encoding direct");

    struct problem problem = {.store = store};
    position_list positions[SORT_REAL + 1] = {0};
    struct progression cliques[SORT_REAL + 1] = {0};
    take_apart(&problem, ramsey);
    make_atoms_pure_and_linear(&problem);
    absorb_existentials(&problem, positions);
    term_id body = guess_profiles(&problem, positions, cliques);
    *result = formula_exists(store, problem.fresh.items, problem.fresh.count, body);

    record_clique(&problem, &positions[SORT_INT], &cliques[SORT_INT]);
    record_clique(&problem, &positions[SORT_REAL], &cliques[SORT_REAL]);
    recipe_add_clique(recipe, problem.clique);
    vector_free(&problem.x);
    vector_free(&problem.y);
    vector_free(&problem.inner);
    vector_free(&problem.fresh);
    term_map_free(&problem.owners);
    return true;
}
