#include "core/terms/formula.h"
#include "runners/procedures/argument.h"
#include "runners/procedures/procedures.h"

static bool is_transitive(struct argument *argument, struct relation reach, FILE *out)
{
    const struct system *system = &argument->system;
    enum result result =
        argument_search(argument, search_unclosed(system, reach.formula, reach.formula),
                        "%s is transitive", reach.name);
    if (result == RESULT_UNDECIDED)
        argument_conclude_undecided(argument, out);
    if (result == RESULT_FOUND)
        argument->ok =
            error_input(argument->error,
                        "%s: %s is not transitive, so it is no reachability relation: it "
                        "relates s0 to s1 and s1 to s2, but not s0 to s2\n%.*s",
                        system->script->source.name, reach.name, (int)argument->found.length - 1,
                        text_string(&argument->found));
    return result == RESULT_NOTHING;
}

static void decide(struct argument *argument, struct relation reach, struct relation condition,
                   struct origin origin, FILE *out)
{
    const struct system *system = &argument->system;
    term_id live = formula_and(system->store, reach.formula, condition.formula);
    if (argument_search(argument, search_loop(system, live, 1, origin),
                        "no run returns to one state with %s for ever",
                        condition.name) == RESULT_FOUND)
        argument_conclude_found(argument, out, "yes",
                                "A live run returns to s0 for ever, and %s relates s0 to itself.",
                                condition.name);
    else if (argument_search(argument, search_clique(system, live, 1, origin),
                             "no run passes through an infinite clique of %s",
                             condition.name) == RESULT_FOUND)
        argument_conclude_found(
            argument, out, "yes",
            "A live run passes through these members, and %s relates each to all later ones.",
            condition.name);
    else if (argument->doubts.length > 0)
        argument_conclude_undecided(argument, out);
    else
        fprintf(out, "no\n%s", text_string(&argument->proved));
}

bool procedure_liveness(struct race *race, struct script *script, struct liveness_request request,
                        FILE *out, struct error *error)
{
    struct relation reach;
    struct relation condition;
    term_id from;
    struct argument argument = argument_open(race, script, request.reach, &reach, error);
    argument.ok = argument.ok &&
                  system_relation(&argument.system, request.condition, &condition, error) &&
                  system_set(&argument.system, request.from, &from, error);
    if (argument.ok && is_transitive(&argument, reach, out))
        decide(&argument, reach, condition,
               (struct origin){request.from ? from : TERM_NONE, reach.formula}, out);
    return argument_close(&argument);
}
