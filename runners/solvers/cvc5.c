// cvc5, through its C API.
#include <stdio.h>

#ifdef HAVE_CVC5_C_API
#include <cvc5/c/cvc5.h>
#else
#include "runners/solvers/cvc5_bridge.h"
#endif

#include "core/util/memory.h"
#include "runners/solvers/exhaustion.h"
#include "runners/solvers/translation.h"

// One list both sets the options and spells them for the record.
#define OPTIONS(OPTION) OPTION("incremental", "false") OPTION("produce-models", "true")

#define OPTION_ROW(name, value) name, value,
#define OPTION_SPELLING(name, value) " " name "=" value

static const char *const options[] = {OPTIONS(OPTION_ROW) NULL};

static const Cvc5Kind kinds[OPERATION_COUNT] = {
    [OPERATION_NOT] = CVC5_KIND_NOT,
    [OPERATION_AND] = CVC5_KIND_AND,
    [OPERATION_OR] = CVC5_KIND_OR,
    [OPERATION_ITE] = CVC5_KIND_ITE,
    [OPERATION_EQ] = CVC5_KIND_EQUAL,
    [OPERATION_LE] = CVC5_KIND_LEQ,
    [OPERATION_LT] = CVC5_KIND_LT,
    [OPERATION_ADD] = CVC5_KIND_ADD,
    [OPERATION_MULTIPLY] = CVC5_KIND_MULT,
    [OPERATION_DIV] = CVC5_KIND_INTS_DIVISION,
    [OPERATION_MOD] = CVC5_KIND_INTS_MODULUS,
    [OPERATION_TO_INT] = CVC5_KIND_TO_INTEGER,
    [OPERATION_TO_REAL] = CVC5_KIND_TO_REAL,
    [OPERATION_EXISTS] = CVC5_KIND_EXISTS,
};

// A solver's logic is set for good, so each formula gets a solver and a manager of its own.
struct session {
    const char *const *options;
    Cvc5TermManager *terms;
    Cvc5 *solver;
    bool is_used;
    Cvc5Sort sorts[LENGTH(sort_names)];
    struct translation translation;
    struct text spelling;
};

static image make_variable(struct session *session, enum sort sort, size_t index, bool bound)
{
    char name[sizeof "v18446744073709551615"];
    snprintf(name, sizeof name, "v%zu", index);
    return (image)(bound ? cvc5_mk_var : cvc5_mk_const)(session->terms, session->sorts[sort], name);
}

static image make_numeral(struct session *session, enum sort sort, number value)
{
    text_truncate(&session->spelling, 0);
    number_print(&session->spelling, value);
    const char *digits = session->spelling.bytes;
    return (image)(sort == SORT_INT ? cvc5_mk_integer : cvc5_mk_real)(session->terms, digits);
}

static image apply(struct session *session, enum operation operation, const image *operands,
                   size_t count)
{
    Cvc5TermManager *terms = session->terms;
    const Cvc5Term *children = (const Cvc5Term *)operands;
    if (operation == OPERATION_TRUE)
        return (image)cvc5_mk_true(terms);
    if (operation != OPERATION_EXISTS)
        return (image)cvc5_mk_term(terms, kinds[operation], count, children);
    Cvc5Term variables = cvc5_mk_term(terms, CVC5_KIND_VARIABLE_LIST, count - 1, children);
    Cvc5Term body = (Cvc5Term)operands[count - 1];
    return (image)cvc5_mk_term(terms, kinds[operation], 2, (Cvc5Term[]){variables, body});
}

static const char *value_of(struct session *session, enum sort sort, image variable)
{
    Cvc5Term value = cvc5_get_value(session->solver, (Cvc5Term)variable);
    if (!value) {
        exhaustion_rule_out();
        return NULL;
    }
    if (sort != SORT_BOOL)
        return cvc5_term_is_real_value(value) ? cvc5_term_get_real_value(value) : NULL;
    if (!cvc5_term_is_boolean_value(value))
        return NULL;
    return cvc5_term_get_boolean_value(value) ? "true" : "false";
}

static const struct dialect dialect = {make_variable, make_numeral, apply, value_of};

static void start(struct session *session)
{
    session->terms = cvc5_term_manager_new();
    session->solver = session->terms ? cvc5_new(session->terms) : NULL;
    if (!session->solver)
        memory_exhausted();
    session->sorts[SORT_BOOL] = cvc5_get_boolean_sort(session->terms);
    session->sorts[SORT_INT] = cvc5_get_integer_sort(session->terms);
    session->sorts[SORT_REAL] = cvc5_get_real_sort(session->terms);
    for (const char *const *option = session->options; *option; option += 2)
        cvc5_set_option(session->solver, option[0], option[1]);
}

static void stop(struct session *session)
{
    cvc5_delete(session->solver);
    cvc5_term_manager_delete(session->terms);
}

static struct session *open_session(const struct solver *solver, struct store *store)
{
    exhaustion_watch();
    struct session *session = memory_allocate(1, sizeof *session);
    session->options = solver->data;
    session->translation = (struct translation){.store = store, &dialect, session};
    start(session);
    return session;
}

static bool load(struct session *session, term_id formula, struct error *error)
{
    exhaustion_watch();
    if (session->is_used) {
        stop(session);
        start(session);
    }
    session->is_used = true;
    image assertion = translation_build(&session->translation, formula);
    if (!assertion) {
        exhaustion_rule_out();
        return error_environment(error, "cvc5: a term of the formula was refused");
    }
    cvc5_set_logic(session->solver, logic_name(session->translation.logic));
    cvc5_assert_formula(session->solver, (Cvc5Term)assertion);
    return true;
}

static enum verdict check(struct session *session, struct error *reason)
{
    exhaustion_watch();
    Cvc5Result result = cvc5_check_sat(session->solver);
    if (result && cvc5_result_is_sat(result))
        return VERDICT_SAT;
    if (result && cvc5_result_is_unsat(result))
        return VERDICT_UNSAT;
    exhaustion_rule_out();
    error_environment(reason, "cvc5: %s", result ? cvc5_result_to_string(result) : "no result");
    return result ? VERDICT_UNKNOWN : VERDICT_ERROR;
}

static bool model(struct session *session, struct term_map *values, struct error *error)
{
    exhaustion_watch();
    return translation_read_model(&session->translation, values, error);
}

static void close_session(struct session *session)
{
    stop(session);
    translation_free(&session->translation);
    text_free(&session->spelling);
    free(session);
}

static const char *version(const struct solver *solver)
{
    static char spelling[128];
    if (!spelling[0]) {
        struct session session = {.options = solver->data};
        start(&session);
        snprintf(spelling, sizeof spelling, "%s", cvc5_get_version(session.solver));
        stop(&session);
    }
    return spelling;
}

const struct solver solver_cvc5 = {
    .name = "cvc5",
    .options = "logic=tightest" OPTIONS(OPTION_SPELLING),
    .data = options,
    .version = version,
    .open = open_session,
    .load = load,
    .check = check,
    .model = model,
    .close = close_session,
};
