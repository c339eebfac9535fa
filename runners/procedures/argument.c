#include "runners/procedures/argument.h"

#include <stdarg.h>

struct argument argument_open(struct race *race, struct script *script, const char *name,
                              struct relation *relation, struct error *error)
{
    struct argument argument = {.race = race, .error = error};
    argument.ok = system_open(&argument.system, script, name, relation, error);
    race_start_clock(race);
    return argument;
}

static void explain(struct text *out, struct prover *prover, const void *search)
{
    if (prover->meter->answer == ANSWER_SAT)
        search_explain(out, search, &prover->evidence);
}

static bool ask(struct argument *argument, const struct search *search, struct finding *finding)
{
    struct inquiry inquiry = {QUESTION_SAT, search->formula, explain, search};
    struct error *error = argument->error;
    argument->ok = race_ask(argument->race, &inquiry, finding, error);
    if (!argument->ok && error->fault == FAULT_INPUT)
        error_input(error, "%s: %s", argument->system.script->source.name, error->message);
    return argument->ok;
}

enum result argument_search(struct argument *argument, struct search search, const char *claim, ...)
{
    char words[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, claim);
    vsnprintf(words, sizeof words, claim, arguments);
    va_end(arguments);

    struct finding finding = {0};
    enum result result = RESULT_UNDECIDED;
    if (!argument->ok || !ask(argument, &search, &finding) || !finding.answer) {
        text_format(&argument->doubts, "Undecided whether %s: %s\n", words,
                    text_string(&finding.text));
    } else if (finding.answer == ANSWER_UNSAT) {
        text_format(&argument->proved, "Proved: %s\n", words);
        result = RESULT_NOTHING;
    } else {
        text_truncate(&argument->found, 0);
        text_format(&argument->found, finding.explained ? "%s" : "It cannot be shown: %s\n",
                    text_string(&finding.text));
        result = RESULT_FOUND;
    }
    text_free(&finding.text);
    return result;
}

void argument_conclude_proved(struct argument *argument, FILE *out)
{
    fprintf(out, "yes\n%s", text_string(&argument->proved));
    fflush(out);
    struct search any = search_parameters(&argument->system);
    struct finding finding = {0};
    if (any.formula != TERM_TRUE && ask(argument, &any, &finding) && finding.answer == ANSWER_UNSAT)
        fputs("This holds vacuously: the assertions contradict each other.\n", out);
    text_free(&finding.text);
}

void argument_conclude_found(const struct argument *argument, FILE *out, const char *answer,
                             const char *sentence, ...)
{
    va_list arguments;
    va_start(arguments, sentence);
    fprintf(out, "%s\n", answer);
    vfprintf(out, sentence, arguments);
    fprintf(out, "\n%s", text_string(&argument->found));
    va_end(arguments);
}

void argument_conclude_undecided(const struct argument *argument, FILE *out)
{
    if (argument->ok)
        fprintf(out, "unknown\n%s", text_string(&argument->doubts));
}

bool argument_close(struct argument *argument)
{
    system_free(&argument->system);
    text_free(&argument->proved);
    text_free(&argument->doubts);
    text_free(&argument->found);
    return argument->ok;
}
