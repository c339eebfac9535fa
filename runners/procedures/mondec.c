#include "core/check/explain.h"
#include "core/smtlib/print.h"
#include "runners/procedures/procedures.h"

static void explain_no(struct text *out, struct prover *prover, const void *context)
{
    (void)context;
    if (prover->meter->answer == ANSWER_NO)
        explain_dependence(out, prover->store, &prover->evidence);
}

static void explain_decomposition(struct text *out, struct prover *prover, const void *context)
{
    const struct script *script = context;
    struct print_options options = {.constants = script_constants(script, script->end)};
    text_format(out, "; %s confirms that this is equivalent to the assertions.\n",
                prover->solver->name);
    print_formula_script(out, prover->store, prover->decomposition, &options);
    vector_free(&options.constants);
}

bool procedure_mondec(struct race *race, const struct script *script, bool decompose, FILE *out,
                      FILE *log, struct error *error)
{
    const char *file = script->source.name;
    struct inquiry inquiry = {QUESTION_MONDEC, script_assertions(script, script->end), explain_no,
                              script};
    struct finding finding;
    race_start_clock(race);
    bool ok = race_ask(race, &inquiry, &finding, error);
    if (ok)
        fprintf(out, "%s\n", finding.answer ? answer_names[finding.answer] : "unknown");
    fflush(out);
    if (ok && !script->end.assertion)
        fprintf(log, "%s: no assertion is in force at the end of the file\n", file);

    decompose &= ok && finding.answer == ANSWER_YES;
    if (decompose) {
        inquiry.question = QUESTION_DECOMPOSE;
        inquiry.explain = explain_decomposition;
        text_free(&finding.text);
        ok = race_ask(race, &inquiry, &finding, error);
    }
    if (ok && finding.explained)
        fputs(text_string(&finding.text), out);
    else if (ok)
        fprintf(log, "%s: %s%s\n", file,
                decompose ? "a decomposition exists, but none was computed: " : "",
                text_string(&finding.text));
    else if (error->fault == FAULT_INPUT)
        error_input(error, "%s: %s", file, error->message);
    text_free(&finding.text);
    return ok;
}
