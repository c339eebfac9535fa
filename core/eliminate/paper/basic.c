#include "core/eliminate/paper/basic.h"

#include <assert.h>

#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/size.h"
#include "core/terms/walk.h"

enum { MOST_ATOMS_PER_NODE = 64 };

term_id basic_atom(struct store *store, enum kind relation, term_id left, term_id right)
{
    term_id difference = arith_subtract(store, left, right);
    return term_make(store, relation, SORT_BOOL, &difference, 1);
}

static term_id is_between(struct store *store, term_id term, int below, int above)
{
    return formula_and(store, basic_atom(store, KIND_LT, arith_integer(store, below), term),
                       basic_atom(store, KIND_LT, term, arith_integer(store, above)));
}

term_id basic_is(struct store *store, term_id variable, int value)
{
    if (term_sort(store, variable) == SORT_INT)
        return is_between(store, variable, value - 1, value + 1);
    return basic_atom(store, KIND_EQ, variable, arith_integer(store, value));
}

term_id basic_differs(struct store *store, term_id variable, int value)
{
    term_id constant = arith_integer(store, value);
    return formula_or(store, basic_atom(store, KIND_LT, variable, constant),
                      basic_atom(store, KIND_LT, constant, variable));
}

term_id basic_is_flag(struct store *store, term_id variable)
{
    return formula_or(store, basic_is(store, variable, 0), basic_is(store, variable, 1));
}

bool basic_is_congruence(struct store *store, term_id atom, struct congruence *congruence)
{
    if (term_kind(store, atom) != KIND_EQ)
        return false;
    term_id term = term_child(store, atom, 0);
    if (arith_length(store, term) != 1 || term_kind(store, arith_term(store, term, 0)) != KIND_MOD)
        return false;
    // The coefficient is 1, as in every equation of one monomial.
    term_id mod = arith_term(store, term, 0);
    congruence->term = term_child(store, mod, 0);
    congruence->modulus = arith_offset(store, term_child(store, mod, 1));
    congruence->remainder = number_negate(store->numbers, arith_offset(store, term));
    return true;
}

// The basic forms of a formula and of its negation.
struct forms {
    term_id holds, fails;
};

static struct forms integer_atom_forms(struct store *store, enum kind relation, term_id t)
{
    assert(relation != KIND_LT);
    if (relation == KIND_EQ)
        return (struct forms){is_between(store, t, -1, 1), basic_differs(store, t, 0)};
    return (struct forms){basic_atom(store, KIND_LT, t, arith_integer(store, 1)),
                          basic_atom(store, KIND_LT, TERM_ZERO, t)};
}

static struct forms real_atom_forms(struct store *store, enum kind relation, term_id t)
{
    term_id zero = basic_atom(store, KIND_EQ, t, TERM_ZERO);
    struct forms equal = {zero, basic_differs(store, t, 0)};
    struct forms less = {basic_atom(store, KIND_LT, t, TERM_ZERO),
                         formula_or(store, basic_atom(store, KIND_LT, TERM_ZERO, t), zero)};
    if (relation != KIND_LE)
        return relation == KIND_EQ ? equal : less;
    return (struct forms){formula_or(store, less.holds, equal.holds),
                          formula_and(store, less.fails, equal.fails)};
}

static term_id by_cases(struct store *store, const struct term_map *forms, term_id condition,
                        term_id then, term_id otherwise)
{
    return formula_or(store,
                      formula_and(store, term_map_get(forms, condition), term_map_get(forms, then)),
                      formula_and(store, term_map_get(forms, term_not(condition)),
                                  term_map_get(forms, otherwise)));
}

static struct forms junction_forms(struct store *store, const struct term_map *forms, term_id node)
{
    term_list hold = {0};
    term_list fail = {0};
    for (size_t i = 0; i < term_arity(store, node); i++) {
        vector_push(&hold, term_map_get(forms, term_child(store, node, i)));
        vector_push(&fail, term_map_get(forms, term_not(term_child(store, node, i))));
    }
    if (term_kind(store, node) == KIND_AND)
        return (struct forms){formula_all(store, &hold), formula_any(store, &fail)};
    return (struct forms){formula_any(store, &hold), formula_all(store, &fail)};
}

static struct forms forms_of(struct store *store, const struct term_map *forms, term_id node)
{
    enum kind kind = term_kind(store, node);
    if (kind == KIND_AND || kind == KIND_OR)
        return junction_forms(store, forms, node);
    if (kind == KIND_IFF || kind == KIND_ITE) {
        const term_id *child = term_children(store, node);
        term_id otherwise = kind == KIND_IFF ? term_not(child[1]) : child[2];
        return (struct forms){
            by_cases(store, forms, child[0], child[1], otherwise),
            by_cases(store, forms, child[0], term_not(child[1]), term_not(otherwise))};
    }
    if (!kind_is_atom(kind) || basic_is_congruence(store, node, &(struct congruence){0}))
        return (struct forms){node, term_not(node)};
    term_id t = term_child(store, node, 0);
    return term_sort(store, t) == SORT_INT ? integer_atom_forms(store, kind, t)
                                           : real_atom_forms(store, kind, t);
}

term_id basic_form(struct store *store, term_id formula)
{
    struct walk walk = {0};
    struct term_map forms = {0}; // keyed with the negation bit
    walk_add(store, &walk, formula);
    for (size_t i = 0; i < walk.nodes.count; i++) {
        term_id node = walk.nodes.items[i];
        if (term_sort(store, node) != SORT_BOOL)
            continue;
        struct forms both = forms_of(store, &forms, node);
        term_map_set(&forms, node, both.holds);
        term_map_set(&forms, term_not(node), both.fails);
    }
    term_id result = term_map_get(&forms, formula);
    term_map_free(&forms);
    walk_free(&walk);
    return result;
}

static bool is_heavily_shared(const struct store *store, term_id formula)
{
    struct walk walk = {0};
    walk_add(store, &walk, formula);
    int64_t limit = MOST_ATOMS_PER_NODE * (int64_t)walk.nodes.count;
    walk_free(&walk);
    return size_of(store, formula).atoms > limit;
}

struct step {
    term_id formula;
    bool children_done; // their results are on top of the stack
};

term_id basic_replace_atoms(struct store *store, term_id formula,
                            term_id (*replace)(void *context, term_id atom), void *context)
{
    bool share = is_heavily_shared(store, formula);
    struct term_map shared = {0};
    VECTOR(struct step) steps = {0};
    term_list results = {0};
    vector_reserve(&results, 1);

    vector_push(&steps, (struct step){formula, false});
    while (steps.count) {
        struct step step = vector_pop(&steps);
        enum kind kind = term_kind(store, step.formula);
        size_t arity = term_arity(store, step.formula);
        term_id result = term_map_get(&shared, step.formula);
        if (step.children_done) {
            results.count -= arity;
            result = formula_junction(store, kind, results.items + results.count, arity);
        } else if (!result && (kind == KIND_AND || kind == KIND_OR)) {
            vector_push(&steps, (struct step){step.formula, true});
            while (arity-- > 0)
                vector_push(&steps, (struct step){term_child(store, step.formula, arity), false});
            continue;
        } else if (!result) {
            result = kind_is_atom(kind) ? replace(context, step.formula) : step.formula;
        }
        if (share || !term_has(store, step.formula, FEATURE_INT | FEATURE_REAL))
            term_map_set(&shared, step.formula, result);
        vector_push(&results, result);
    }
    term_id replaced = vector_pop(&results);
    vector_free(&results);
    vector_free(&steps);
    term_map_free(&shared);
    return replaced;
}
