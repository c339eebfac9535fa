// A parsed and validated command line. It owns its strings.
//
// An option that was not given has its default, which is the command's or else the table's.
// Without a default, and always for a filter, it is zero: a null string or an empty list.
#pragma once

#include "generators/family.h"
#include "runners/solvers/solver.h"

// In the order of the help.
enum option {
    OPTION_FAMILY,
    OPTION_FILE,
    OPTION_QUESTION,
    OPTION_D, // these four are in the order of enum parameter
    OPTION_K,
    OPTION_T,
    OPTION_SEED,
    OPTION_DOMAIN,
    OPTION_TABLE,
    OPTION_RELATION,
    OPTION_STEP,
    OPTION_COVER,
    OPTION_REACH,
    OPTION_CONDITION,
    OPTION_FROM,
    OPTION_WITHIN,
    OPTION_UNROLL,
    OPTION_WITNESS,
    OPTION_DECOMPOSE,
    OPTION_STATS,
    OPTION_ENCODING,
    OPTION_SOLVER,
    OPTION_SOLVER_CMD,
    OPTION_TIMEOUT,
    OPTION_MEMORY,
    OPTION_REPEAT,
    OPTION_JOBS,
    OPTION_EXPERIMENT,
    OPTION_DB,
    OPTION_AGAINST,
    OPTION_RERUN,
    OPTION_DRY_RUN,
    OPTION_SHARD,
    OPTION_SLURM,
    OPTION_SBATCH,
    OPTION_NO_WAIT,
    OPTION_COLLECT,
    OPTION_TASK,
    OPTION_KIND,
    OPTION_AXES,
    OPTION_METRIC,
    OPTION_ALL_SIZES,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_COUNT
};

typedef uint64_t option_set;

#define OPTION_BIT(option) ((option_set)1 << (option))
#define OPTION(NAME) OPTION_BIT(OPTION_##NAME)

#define OPTIONS_PARAMETERS (OPTION(D) | OPTION(K) | OPTION(T) | OPTION(SEED))

// What picks the runs of a batch, or filters stored ones.
#define OPTIONS_SELECTORS                                                                          \
    (OPTION(FAMILY) | OPTION(FILE) | OPTION(QUESTION) | OPTIONS_PARAMETERS | OPTION(DOMAIN) |      \
     OPTION(ENCODING) | OPTION(SOLVER))

// How a batch is run and where it is stored.
#define OPTIONS_BATCH                                                                              \
    (OPTION(SOLVER_CMD) | OPTION(TIMEOUT) | OPTION(MEMORY) | OPTION(REPEAT) | OPTION(JOBS) |       \
     OPTION(EXPERIMENT) | OPTION(DB) | OPTION(RERUN) | OPTION(DRY_RUN) | OPTION(SHARD) |           \
     OPTION(SLURM) | OPTION(SBATCH) | OPTION(NO_WAIT) | OPTION(COLLECT))

typedef VECTOR(const char *) string_list;

enum { MOST_CHOICES = 4 };

// Distinct values of one enum, in the order given.
struct choices {
    size_t count;
    int items[MOST_CHOICES];
};

struct solver_command {
    const char *name;    // distinct in any letter case, and no built-in solver's
    const char *command; // not blank, and not yet split into words
};

struct options {
    option_set given;         // on the command line
    const char *command_line; // "rqbench run …", quoted for a shell
    string_list operands;     // as many as the command takes

    family_list families; // distinct, with groups expanded
    string_list files;
    struct sweep parameters[PARAMETER_COUNT]; // not yet checked against the families
    struct choices questions, domains, encodings;
    struct choices tables; // 0 for Table 1, 1 for Table 2

    // Distinct. Each is spelt as its built-in solver or --solver-cmd is; a filter may name any.
    string_list solvers;
    VECTOR(struct solver_command) solver_commands;

    double timeout_s; // positive
    int64_t memory_kib, repeat, jobs;
    const char *experiment, *db, *against;
    bool rerun, dry_run;
    struct shard_option {
        int64_t part, parts; // 1 ≤ part ≤ parts
    } shard;
    bool slurm, no_wait, collect;
    string_list sbatch;
    const char *task;

    // In lower case, and one of the valid names.
    const char *format; // of the command's formats
    const char *metric; // total, generate, eliminate, load, solve, wall, cpu, memory
    const char *kind;   // scaling, cactus, scatter

    const char *axes[2];
    bool all_sizes;
    const char *output; // for output_file_open()

    bool witness, decompose, stats;
    const char *relation, *step, *cover, *reach, *condition, *from, *within;
    int64_t unroll; // at least 1

    struct arena strings;
};

static inline bool options_given(const struct options *options, option_set any_of)
{
    return (options->given & any_of) != 0;
}

// For a command that takes a single encoding.
static inline enum encoding options_encoding(const struct options *options)
{
    return (enum encoding)options->encodings.items[0];
}

static inline bool choices_hold(const struct choices *choices, int value)
{
    for (size_t i = 0; i < choices->count; i++)
        if (choices->items[i] == value)
            return true;
    return false;
}

// The built-in solvers among `solvers`, in order. Returns how many.
size_t options_builtin_solvers(const struct options *options,
                               const struct solver *solvers[BUILTIN_SOLVER_COUNT]);

void options_free(struct options *options);
