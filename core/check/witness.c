#include "core/check/witness.h"

#include "core/terms/arith.h"
#include "core/terms/formula.h"
#include "core/terms/polarity.h"

struct checker {
    struct store *store;
    const struct recipe *recipe;
    struct assignment *point;

    // In the whole formula: a binder that is shared with a negative place has no witness anywhere.
    struct term_map polarities;
};

// A formula that is ready to be evaluated at many points.
struct claim {
    term_id formula;
    struct evaluation evaluation;
};

static struct claim claim_of(const struct store *store, term_id formula)
{
    struct claim claim = {.formula = formula, .evaluation.walk.skip_ramsey_body = true};
    walk_add(store, &claim.evaluation.walk, formula);
    return claim;
}

static struct value both(struct value a, struct value b)
{
    return value_is(a, false) || value_is(b, true) ? a : b;
}

static bool has_right_sorts(const struct checker *checker, const struct closed_form *form)
{
    for (size_t k = 0; k < form->coordinates.count; k++) {
        term_id variable = form->coordinates.items[k].variable;
        if (term_sort(checker->store, variable) == SORT_INT &&
            !number_is_integer(assignment_get(checker->point, variable)))
            return false;
    }
    return true;
}

// These three recur once for each level of nested Ramsey quantifiers, which the input limits.
// NOLINTBEGIN(misc-no-recursion)

static struct value check_clique(struct checker *checker, term_id ramsey,
                                 struct evidence *evidence);

// An existential quantifier counts as true only if the model's witness for it is one.
static struct value check_claim(struct checker *checker, struct claim *claim,
                                struct evidence *evidence)
{
    struct store *store = checker->store;
    struct evaluation *evaluation = &claim->evaluation;
    evaluation->values.count = 0;
    for (size_t i = 0; i < evaluation->walk.nodes.count; i++) {
        term_id node = evaluation->walk.nodes.items[i];
        struct value value = evaluation_next(store, evaluation, checker->point);
        if (term_map_get(&checker->polarities, node) == POLARITY_POSITIVE)
            value = term_kind(store, node) == KIND_RAMSEY
                        ? check_clique(checker, node, evidence)
                        : evaluation_value(evaluation, term_body(store, node));
        vector_push(&evaluation->values, value);
    }
    return evaluation_value(evaluation, claim->formula);
}

// Evaluates the claim on a pair, and leaves the point as it was. If there is a Ramsey quantifier,
// its y is what x is at j, whatever the encoding says, and must differ from x at i.
static struct value check_pair(struct checker *checker, struct claim *claim,
                               const struct closed_form *form, term_id ramsey, int i, int j)
{
    struct store *store = checker->store;
    VECTOR(number) saved = {0};
    for (size_t k = 0; k < form->coordinates.count; k++)
        vector_push(&saved, assignment_get(checker->point, form->coordinates.items[k].variable));
    closed_form_assign(store, form, i, j, checker->point);

    bool distinct = ramsey == TERM_NONE;
    for (size_t k = 0; ramsey && k < ramsey_dimension(store, ramsey); k++) {
        number later = closed_form_value(store, form, k, j, j + 1);
        distinct |=
            !number_equal(later, assignment_get(checker->point, ramsey_x(store, ramsey)[k]));
        assignment_set(checker->point, ramsey_y(store, ramsey)[k], later);
    }
    bool is_pair = distinct && has_right_sorts(checker, form);
    struct value value = is_pair ? check_claim(checker, claim, NULL) : value_of_truth(false);

    for (size_t k = 0; k < saved.count; k++)
        assignment_set(checker->point, form->coordinates.items[k].variable, saved.items[k]);
    vector_free(&saved);
    return value;
}

static struct value check_clique(struct checker *checker, term_id ramsey, struct evidence *evidence)
{
    struct store *store = checker->store;
    const struct sequence *sequence = recipe_clique(checker->recipe, ramsey_x(store, ramsey)[0]);
    if (!sequence)
        return value_of_truth(false); // its body turned out to be false

    struct closed_form form = closed_form_of(store, sequence, checker->point);
    struct claim body = claim_of(store, term_body(store, ramsey));
    struct value holds = value_of_truth(true);
    for (int j = 2; j <= WITNESS_MEMBERS; j++)
        for (int i = 1; i < j && !value_is(holds, false); i++)
            holds = both(holds, check_pair(checker, &body, &form, ramsey, i, j));
    evaluation_free(&body.evaluation);

    if (evidence && !value_is(holds, false))
        vector_push(&evidence->cliques, (struct clique){ramsey, form, holds.known});
    else
        closed_form_free(&form);
    return holds;
}

// NOLINTEND(misc-no-recursion)

static enum witness verdict_of(struct value value)
{
    if (!value.known)
        return WITNESS_NONE;
    return value_is(value, true) ? WITNESS_CHECKED : WITNESS_FAILED;
}

bool witness_read_model(struct store *store, const struct recipe *recipe,
                        const struct term_map *constants, struct assignment *model)
{
    struct evaluation values = {0};
    bool well_sorted = true;
    term_list variables = term_map_keys(constants);
    for (size_t i = 0; i < variables.count; i++) {
        term_id variable = variables.items[i];
        number value =
            evaluation_add(store, &values, term_map_get(constants, variable), model).number;
        well_sorted &= term_sort(store, variable) != SORT_INT || number_is_integer(value);
        assignment_set(model, variable, value);
    }
    vector_free(&variables);
    for (size_t i = recipe->definitions.count; i-- > 0;) {
        struct definition definition = recipe->definitions.items[i];
        assignment_set(model, definition.variable,
                       evaluation_add(store, &values, definition.value, model).number);
    }
    evaluation_free(&values);
    return well_sorted;
}

struct evidence witness_check(struct store *store, term_id formula, const struct recipe *recipe,
                              const struct term_map *constants)
{
    struct evidence evidence = {.witness = WITNESS_FAILED};
    if (!witness_read_model(store, recipe, constants, &evidence.model))
        return evidence;
    struct claim claim = claim_of(store, formula);
    struct checker checker = {store, recipe, &evidence.model, polarity_of_binders(store, formula)};
    evidence.witness = verdict_of(check_claim(&checker, &claim, &evidence));
    term_map_free(&checker.polarities);
    evaluation_free(&claim.evaluation);
    return evidence;
}

static bool move_alike(const struct coordinate *p, const struct coordinate *q)
{
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (number_sign(p->at[level]) != number_sign(q->at[level]))
            return false;
    return p->variable == q->variable && number_equal(p->at[LEVEL_MIDDLE], q->at[LEVEL_MIDDLE]);
}

static struct value check_members(struct checker *checker, term_id formula,
                                  const struct closed_form *form)
{
    struct claim claim = claim_of(checker->store, formula);
    struct value holds = value_of_truth(true);
    for (int i = 1; i <= WITNESS_MEMBERS; i++)
        holds = both(holds, check_pair(checker, &claim, form, TERM_NONE, i, i + 1));
    evaluation_free(&claim.evaluation);
    return holds;
}

struct evidence witness_check_mondec(struct store *store, term_id formula,
                                     const struct recipe *recipe, const struct term_map *constants)
{
    struct evidence evidence = {.witness = WITNESS_FAILED, .coordinates = recipe->coordinates};
    // The formula occurs both ways, so none of its binders is existential.
    struct checker checker = {store, recipe, .point = &evidence.model};
    bool alike = witness_read_model(store, recipe, constants, &evidence.model);
    evidence.inside = closed_form_of(store, &recipe->inside, &evidence.model);
    evidence.outside = closed_form_of(store, &recipe->outside, &evidence.model);
    closed_form_share_base(store, &evidence.inside, &evidence.outside);
    for (size_t k = 0; k < recipe->coordinates; k++)
        alike &= move_alike(&evidence.inside.coordinates.items[k],
                            &evidence.outside.coordinates.items[k]);
    if (alike) {
        struct value inside = check_members(&checker, formula, &evidence.inside);
        evidence.witness =
            verdict_of(both(inside, check_members(&checker, term_not(formula), &evidence.outside)));
    }
    return evidence;
}

void evidence_free(struct evidence *evidence)
{
    assignment_free(&evidence->model);
    for (size_t i = 0; i < evidence->cliques.count; i++)
        closed_form_free(&evidence->cliques.items[i].form);
    vector_free(&evidence->cliques);
    closed_form_free(&evidence->inside);
    closed_form_free(&evidence->outside);
}
