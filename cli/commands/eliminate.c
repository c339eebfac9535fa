#include <inttypes.h>
#include <stdio.h>

#include "cli/command.h"
#include "core/smtlib/standardize.h"
#include "core/util/output_file.h"

static void print_size(const char *label, struct size size)
{
    fprintf(stderr, "%-7s %" PRId64 " variable%s, %s%" PRId64 " atom%s\n", label, size.variables,
            size.variables == 1 ? "" : "s", size.atoms == INT64_MAX ? "at least " : "", size.atoms,
            size.atoms == 1 ? "" : "s");
}

static int run(const struct options *options)
{
    struct store *store = store_new();
    struct script script;
    struct text out = {0};
    struct standardized_sizes sizes = {0};
    struct error error;
    bool ok = script_read(&script, store, options->operands.items[0], &error) &&
              standardize_script(&script, options_encoding(options), &out,
                                 options->stats ? &sizes : NULL, &error) &&
              output_file_write(options->output, out.bytes, out.length, &error);
    if (ok && options->stats) {
        print_size("input:", sizes.input);
        print_size("output:", sizes.output);
    }
    text_free(&out);
    script_free(&script);
    store_free(store);
    return ok ? EXIT_DONE : command_fail(&error);
}

const struct command command_eliminate = {
    .name = "eliminate",
    .group = GROUP_FORMULAS,
    .summary = "Rewrite a script without its Ramsey quantifiers",
    .description = "Prints standard SMT-LIB that is equivalent for every value of the declared "
                   "constants. Their names, the other commands and the levels of push and pop are "
                   "kept. FILE may be - for stdin.",
    .operands = "FILE",
    .accepts = OPTION(OUTPUT) | OPTION(STATS),
    .single = OPTION(ENCODING),
    .examples = {{"eliminate clique.smt2 | z3 -in", "Hand the result to a solver"},
                 {"eliminate clique.smt2 -o plain.smt2 --stats", "Write a file and show the sizes"},
                 {"eliminate clique.smt2 --encoding paper", "Use the paper's construction"}},
    .run = run,
};
