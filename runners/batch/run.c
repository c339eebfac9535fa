#include "runners/batch/run.h"

#include <inttypes.h>

struct run_identity run_identity(const struct setup *setup, const struct planned_run *run)
{
    const struct contestant *contestant = &setup->contestants[run->contestant];
    struct run_identity identity = {.experiment = setup->experiment,
                                    .question = run->question,
                                    .encoding = run->encoding,
                                    .solver = contestant->name,
                                    .solver_version = contestant->version,
                                    .solver_options = contestant->options,
                                    .repeat = run->repeat,
                                    .timeout_s = setup->limits.timeout_s,
                                    .memory_kib = setup->limits.memory_kib,
                                    .rqbench_version = setup->rqbench_version};
    if (run->input) {
        identity.file = run->input->name;
        identity.file_sha256 = run->input->sha256;
    } else {
        identity.family = run->instance.family->name;
        identity.domain = domain_names[run->instance.domain];
    }
    for (int parameter = 0; parameter < PARAMETER_COUNT; parameter++) {
        int64_t value = run->input ? PARAMETER_ABSENT : run->instance.parameters[parameter];
        identity.parameters[parameter] = value == PARAMETER_ABSENT ? RECORD_NO_INTEGER : value;
    }
    return identity;
}

enum answer run_expected(const struct planned_run *run)
{
    if (!run->input)
        return instance_expected(&run->instance, run->question);
    return run->question == QUESTION_SAT ? run->input->status : ANSWER_NONE;
}

void run_describe(struct text *out, const struct setup *setup, const struct planned_run *run)
{
    if (run->input)
        text_append(out, run->input->name);
    else
        instance_describe(out, &run->instance);
    if (run->question != (run->input ? QUESTION_SAT : run->instance.family->question))
        text_format(out, ", %s", question_names[run->question]);
    text_format(out, ", %s, %s", encoding_names[run->encoding],
                setup->contestants[run->contestant].name);
    if (setup->repeats > 1)
        text_format(out, ", repeat %" PRId64, run->repeat);
}
