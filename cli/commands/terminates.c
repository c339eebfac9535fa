#include "cli/single.h"

static bool ask(const struct options *options, struct race *race, struct script *script,
                struct error *error)
{
    struct termination_request request = {options->step, options->cover, options->within,
                                          (size_t)options->unroll};
    return procedure_terminates(race, script, request, stdout, error);
}

static int run(const struct options *options)
{
    return single_run(options, ask);
}

const struct command command_terminates = {
    .name = "terminates",
    .group = GROUP_FORMULAS,
    .summary = "Prove or refute that a step relation terminates",
    .description = "Prints yes if the cover, by default the step relation itself, holds across any "
                   "number of steps and has neither a loop nor an infinite clique, for all values "
                   "of the declared constants that the assertions allow. Prints no if it finds an "
                   "infinite run. Otherwise it prints unknown, with a counterexample to the cover.",
    .operands = "FILE",
    .accepts = OPTIONS_RACE | OPTION(COVER) | OPTION(WITHIN) | OPTION(UNROLL),
    .required = OPTION(STEP),
    .single = OPTION(ENCODING),
    .help = {HELP_RACE, HELP_WHOLE_TIMEOUT},
    .examples = {{"terminates examples/mccarthy91.smt2 --step Step --cover Cover",
                  "Prove termination"},
                 {"terminates examples/zeno.smt2 --step Step", "Find an infinite run"}},
    .run = run,
};
