#include "runners/procedures/argument.h"
#include "runners/procedures/procedures.h"

static const struct origin anywhere;

// A cover contains R⁺. An infinite run of R would then give it a loop or a clique.
// Returns why the cover fails, or null.
static const char *check_cover(struct argument *argument, struct relation step,
                               struct relation cover)
{
    const struct system *system = &argument->system;
    struct arena *arena = &system->store->arena;
    const char *r = step.name;
    const char *t = cover.name;

    if (cover.name != step.name &&
        argument_search(argument, search_escape(system, step.formula, cover.formula),
                        "%s contains %s", t, r) == RESULT_FOUND)
        return arena_format(arena, "%s does not contain %s: it lacks the step from s0 to s1.", t,
                            r);
    if (argument_search(argument, search_unclosed(system, cover.formula, step.formula),
                        "%s is closed under a further step of %s", t, r) == RESULT_FOUND)
        return arena_format(
            arena,
            "%s is not closed under a further step: it relates s0 to s1, and %s steps on to s2,\n"
            "but %s does not relate s0 to s2.",
            t, r, t);
    if (argument_search(argument, search_loop(system, cover.formula, 1, anywhere), "%s has no loop",
                        t) == RESULT_FOUND)
        return arena_format(arena, "%s has a loop: it relates s0 to itself.", t);
    if (argument_search(argument, search_clique(system, cover.formula, 1, anywhere),
                        "%s has no infinite clique", t) == RESULT_FOUND)
        return arena_format(arena, "%s has an infinite clique.", t);
    return NULL;
}

// By Ramsey's theorem, R ∪ … ∪ Rᴺ has a clique only if one of the powers has.
static enum result find_infinite_run(struct argument *argument, struct relation step, size_t unroll,
                                     FILE *out)
{
    const struct system *system = &argument->system;
    for (size_t n = 1; n <= unroll; n++) {
        const char *plural = n == 1 ? "" : "s";
        enum result loop = argument_search(argument, search_loop(system, step.formula, n, anywhere),
                                           "%s has no loop of %zu step%s", step.name, n, plural);
        if (loop == RESULT_FOUND) {
            argument_conclude_found(argument, out, "no",
                                    "%s has a loop: it steps through these states and back to s0.",
                                    step.name);
            return loop;
        }
        enum result clique =
            argument_search(argument, search_clique(system, step.formula, n, anywhere),
                            "%s has no clique of %zu step%s", step.name, n, plural);
        if (clique == RESULT_FOUND)
            argument_conclude_found(
                argument, out, "no",
                "%s runs for ever: it leads from each member to the next in %zu step%s.", step.name,
                n, plural);
        if (clique == RESULT_FOUND || clique == RESULT_UNDECIDED || loop == RESULT_UNDECIDED)
            return clique == RESULT_FOUND ? RESULT_FOUND : RESULT_UNDECIDED;
    }
    return RESULT_NOTHING;
}

static void decide(struct argument *argument, struct relation step, struct relation cover,
                   size_t unroll, FILE *out)
{
    const char *flaw = check_cover(argument, step, cover);
    if (!flaw && argument->doubts.length == 0) {
        argument_conclude_proved(argument, out);
        return;
    }
    enum result run = find_infinite_run(argument, step, unroll, out);
    if (run == RESULT_FOUND || !argument->ok)
        return;
    if (flaw) {
        argument_conclude_found(argument, out, "unknown", "%s", flaw);
        fputs(text_string(&argument->doubts), out);
    } else {
        argument_conclude_undecided(argument, out);
    }
    if (run == RESULT_NOTHING)
        fprintf(out, "%s has no loop or clique of up to %zu step%s.\n", step.name, unroll,
                unroll == 1 ? "" : "s");
    if (flaw && cover.name == step.name)
        fprintf(out, "To prove termination, give --cover a relation that holds across any number "
                     "of steps.\n");
}

bool procedure_terminates(struct race *race, struct script *script,
                          struct termination_request request, FILE *out, struct error *error)
{
    struct relation step;
    struct relation cover;
    term_id within;
    struct argument argument = argument_open(race, script, request.step, &step, error);
    struct system *system = &argument.system;
    argument.ok =
        argument.ok &&
        system_relation(system, request.cover ? request.cover : request.step, &cover, error) &&
        system_set(system, request.within, &within, error);
    if (argument.ok) {
        step.formula = system_restrict(system, step.formula, within);
        cover.formula = system_restrict(system, cover.formula, within);
        decide(&argument, step, cover, request.unroll, out);
    }
    return argument_close(&argument);
}
