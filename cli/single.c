#include "cli/single.h"

#include "runners/sandbox/interrupt.h"

int single_run(const struct options *options, single_procedure *procedure)
{
    struct race race = {
        .store = store_new(),
        .encoding = options_encoding(options),
        .limits = {options->timeout_s, options->memory_kib},
    };
    race.solver_count = options_builtin_solvers(options, race.solvers);
    interrupt_exit_at_once();

    struct script script;
    struct error error;
    bool ok = script_read(&script, race.store, options->operands.items[0], &error) &&
              procedure(options, &race, &script, &error);
    script_free(&script);
    store_free(race.store);
    if (!ok)
        return command_fail(&error);
    return race.went_wrong ? EXIT_WRONG : EXIT_DONE;
}
