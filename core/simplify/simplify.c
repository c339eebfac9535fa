#include "core/simplify/simplify.h"

#include "core/simplify/hull.h"
#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/rewrite.h"
#include "core/terms/walk.h"

// A round is linear, and a chain of consequences can be as long as the formula.
enum { MOST_ROUNDS = 8 };

// A longer equation would lengthen every atom that its variable is in.
enum { LONGEST_SOLVED_EQUATION = 3 };

struct simplifier {
    struct store *store;
    struct term_map existential;
    definition_list *definitions;
    struct term_map applied; // the literals that a round has used as facts
};

struct round {
    struct store *store;
    VECTOR(struct interval) facts;
    struct term_map fact_of;  // from a form to an index + 1
    term_list rest;           // the conjuncts that are no facts
    struct term_map asserted; // all conjuncts, with their negation bits
    bool is_first;            // later rounds meet only atoms that are spelt canonically
    bool has_news;

    struct term_map images;   // of terms where they occur within others
    struct term_map restated; // of the rest, where they stand as conjuncts
    struct term_map pinned;   // variables in this round's values, which it cannot also define
};

// Gathering facts

static struct interval *find_fact(const struct round *round, term_id form)
{
    uint32_t index = term_map_get(&round->fact_of, form);
    return index ? &round->facts.items[index - 1] : NULL;
}

static void add_fact(struct round *round, struct interval fact)
{
    struct interval *known = find_fact(round, fact.form);
    if (known) {
        *known = interval_meet(*known, fact);
        return;
    }
    vector_push(&round->facts, fact);
    term_map_set(&round->fact_of, fact.form, (uint32_t)round->facts.count);
}

static void define(struct simplifier *simplifier, struct round *round, term_id variable,
                   term_id value)
{
    vector_push(simplifier->definitions, (struct definition){variable, value});
    term_map_set(&round->images, variable, value);
    round->has_news = true;
}

static void gather_literal(struct simplifier *simplifier, struct round *round, term_id literal)
{
    struct interval fact;
    term_id atom = term_positive(literal);
    if (interval_of(round->store, literal, &fact)) {
        add_fact(round, fact);
        round->has_news |= !term_map_get(&simplifier->applied, literal);
        return;
    }
    if (term_map_get(&simplifier->existential, atom) && !term_map_get(&round->images, atom))
        define(simplifier, round, atom, term_truth(!term_is_negated(literal)));
    vector_push(&round->rest, literal);
}

static void gather_conjuncts(struct simplifier *simplifier, struct round *round, term_id formula)
{
    struct store *store = round->store;
    term_list pending = {0};
    vector_push(&pending, formula);
    while (pending.count) {
        term_id conjunct = vector_pop(&pending);
        if (term_map_get(&round->asserted, conjunct))
            continue;
        term_map_set(&round->asserted, conjunct, true);
        if (!formula_acts_as(store, conjunct, KIND_AND))
            gather_literal(simplifier, round, conjunct);
        else
            for (size_t i = term_arity(store, conjunct); i-- > 0;)
                vector_push(&pending, formula_part(store, conjunct, i));
    }
    vector_free(&pending);
}

static void gather_hulls(struct round *round)
{
    for (size_t i = 0; i < round->rest.count; i++) {
        struct hull hull;
        hull_of(round->store, round->rest.items[i], &hull);
        for (size_t j = 0; j < hull.count; j++) {
            const struct interval *fact = find_fact(round, hull.intervals[j].form);
            round->has_news |= !fact || !interval_contains(hull.intervals[j], *fact);
            add_fact(round, hull.intervals[j]);
        }
    }
}

// Solving equations

// form − value, with this round's definitions put in; none unless it is over variables alone.
static term_id current_equation(struct round *round, struct interval point)
{
    struct store *store = round->store;
    for (size_t i = 0; i < arith_length(store, point.form); i++)
        if (term_kind(store, arith_term(store, point.form, i)) != KIND_VARIABLE)
            return TERM_NONE;
    struct sum sum = {0};
    for (size_t i = 0; i < arith_length(store, point.form); i++)
        sum_add(store, &sum, arith_coefficient(store, point.form, i),
                term_map_image(&round->images, arith_term(store, point.form, i)));
    sum_add_constant(&sum, number_negate(store->numbers, point.low.value));
    return sum_finish(store, &sum);
}

static void solve(struct simplifier *simplifier, struct round *round, struct interval point)
{
    struct store *store = round->store;
    term_id equation = current_equation(round, point);
    if (!equation || arith_length(store, equation) > LONGEST_SOLVED_EQUATION)
        return;
    for (size_t i = arith_length(store, equation); i-- > 0;) {
        term_id variable = arith_term(store, equation, i);
        if (!term_map_get(&simplifier->existential, variable) ||
            term_map_get(&round->pinned, variable))
            continue;
        number factor =
            number_divide(store->numbers, NUMBER_MINUS_ONE, arith_coefficient(store, equation, i));
        struct sum sum = {0};
        sum_add(store, &sum, NUMBER_ONE, variable);
        sum_add(store, &sum, factor, equation);
        term_id value = sum_finish(store, &sum);
        if (term_sort(store, variable) == SORT_INT && term_sort(store, value) != SORT_INT)
            continue;
        for (size_t j = 0; j < arith_length(store, value); j++)
            term_map_set(&round->pinned, arith_term(store, value, j), true);
        define(simplifier, round, variable, value);
        return;
    }
}

// Short equations go first: they pin fewer variables.
static void solve_equations(struct simplifier *simplifier, struct round *round)
{
    for (size_t length = 1; length <= LONGEST_SOLVED_EQUATION; length++)
        for (size_t i = 0; i < round->facts.count; i++) {
            struct interval fact = round->facts.items[i];
            if (arith_length(round->store, fact.form) == length && interval_is_point(fact))
                solve(simplifier, round, fact);
        }
}

// Applying facts

// The truth of an atom if the facts decide it, else its canonical spelling.
static term_id decide(struct round *round, term_id atom, bool is_canonical)
{
    struct interval claim;
    if (!interval_of(round->store, atom, &claim))
        return atom;
    const struct interval *fact = find_fact(round, claim.form);
    if (fact && interval_contains(claim, *fact))
        return TERM_TRUE;
    if (fact && interval_is_empty(interval_meet(claim, *fact)))
        return TERM_FALSE;
    return is_canonical ? atom : interval_formula(round->store, claim);
}

static void rewrite_all(struct round *round)
{
    struct store *store = round->store;
    struct walk walk = {0};
    term_list scratch = {0};
    for (size_t i = 0; i < round->facts.count; i++)
        walk_add(store, &walk, round->facts.items[i].form);
    for (size_t i = 0; i < round->rest.count; i++)
        walk_add(store, &walk, round->rest.items[i]);
    for (size_t i = 0; i < walk.nodes.count; i++) {
        term_id node = walk.nodes.items[i];
        term_id image = term_kind(store, node) == KIND_VARIABLE
                            ? term_map_image(&round->images, node)
                            : rewrite_children(store, node, &round->images, &scratch);
        if (kind_is_atom(term_kind(store, node)))
            image = decide(round, image, !round->is_first && image == node);
        bool holds = term_map_get(&round->asserted, node);
        if (holds || term_map_get(&round->asserted, term_not(node))) {
            term_map_set(&round->restated, node, image);
            image = term_truth(holds);
        }
        if (image != node)
            term_map_set(&round->images, node, image);
    }
    vector_free(&scratch);
    walk_free(&walk);
}

// The fact once more, on what its form has become.
static void restate(struct simplifier *simplifier, struct round *round, struct interval fact,
                    term_list *conjuncts)
{
    struct store *store = round->store;
    term_id form = term_map_image(&round->images, fact.form);
    if (arith_is_constant(store, form)) {
        struct bound value = {.value = arith_offset(store, form)};
        vector_push(conjuncts, term_truth(interval_contains(
                                   fact, (struct interval){fact.form, value, value})));
        return;
    }
    term_id statement = interval_formula(store, fact);
    bool is_pair = term_kind(store, statement) == KIND_AND;
    for (size_t i = 0; i < (is_pair ? 2 : 1); i++) {
        term_id literal = is_pair ? term_child(store, statement, i) : statement;
        term_map_set(&simplifier->applied, literal, true);
        if (form != fact.form && literal != TERM_FALSE) {
            term_id term =
                arith_shift(store, form, arith_offset(store, term_child(store, literal, 0)));
            literal = term_not_if(formula_atom(store, term_kind(store, literal), term),
                                  term_is_negated(literal));
        }
        vector_push(conjuncts, literal);
    }
}

static term_id apply(struct simplifier *simplifier, struct round *round)
{
    term_list conjuncts = {0};
    rewrite_all(round);
    for (size_t i = 0; i < round->facts.count; i++)
        restate(simplifier, round, round->facts.items[i], &conjuncts);
    for (size_t i = 0; i < round->rest.count; i++) {
        term_id conjunct = round->rest.items[i];
        bool denied = term_map_get(&round->asserted, term_not(conjunct));
        vector_push(&conjuncts, denied ? TERM_FALSE : term_map_image(&round->restated, conjunct));
    }
    return formula_all(round->store, &conjuncts);
}

static void round_free(struct round *round)
{
    vector_free(&round->facts);
    term_map_free(&round->fact_of);
    vector_free(&round->rest);
    term_map_free(&round->images);
    term_map_free(&round->asserted);
    term_map_free(&round->restated);
    term_map_free(&round->pinned);
}

term_id simplify(struct store *store, term_id formula, const term_list *existential,
                 definition_list *definitions)
{
    struct simplifier simplifier = {.store = store, .definitions = definitions};
    for (size_t i = 0; i < existential->count; i++)
        term_map_set(&simplifier.existential, existential->items[i], true);

    bool has_news = true;
    for (int i = 0; has_news && i < MOST_ROUNDS; i++) {
        struct round round = {.store = store, .is_first = i == 0, .has_news = i == 0};
        gather_conjuncts(&simplifier, &round, formula);
        gather_hulls(&round);
        solve_equations(&simplifier, &round);
        has_news = round.has_news;
        if (has_news)
            formula = apply(&simplifier, &round);
        round_free(&round);
    }
    term_map_free(&simplifier.existential);
    term_map_free(&simplifier.applied);
    return formula;
}
