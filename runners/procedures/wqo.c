#include "runners/procedures/argument.h"
#include "runners/procedures/procedures.h"

static void decide(struct argument *argument, struct relation relation, term_id within, FILE *out)
{
    const struct system *system = &argument->system;
    const char *name = relation.name;
    term_id order = system_restrict(system, relation.formula, within);
    term_id bad = system_restrict(system, term_not(relation.formula), within);

    if (argument_search(argument, search_irreflexive(system, relation.formula, within),
                        "%s is reflexive", name) == RESULT_FOUND)
        argument_conclude_found(argument, out, "no",
                                "%s is not reflexive: it does not relate s0 to itself.", name);
    else if (argument_search(argument, search_unclosed(system, order, order), "%s is transitive",
                             name) == RESULT_FOUND)
        argument_conclude_found(
            argument, out, "no",
            "%s is not transitive: it relates s0 to s1 and s1 to s2, but not s0 to s2.", name);
    else if (argument_search(argument, search_clique(system, bad, 1, (struct origin){0}),
                             "%s has no infinite bad sequence", name) == RESULT_FOUND)
        argument_conclude_found(
            argument, out, "no",
            "%s has an infinite bad sequence: it relates no member to a later one.", name);
    else if (argument->doubts.length > 0)
        argument_conclude_undecided(argument, out);
    else
        argument_conclude_proved(argument, out);
}

bool procedure_wqo(struct race *race, struct script *script, struct wqo_request request, FILE *out,
                   struct error *error)
{
    struct relation relation;
    term_id within;
    struct argument argument = argument_open(race, script, request.relation, &relation, error);
    argument.ok = argument.ok && system_set(&argument.system, request.within, &within, error);
    if (argument.ok)
        decide(&argument, relation, within, out);
    return argument_close(&argument);
}
