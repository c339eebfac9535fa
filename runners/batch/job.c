#include "runners/batch/job.h"

#include <stdio.h>
#include <string.h>

#include "runners/batch/inputs.h"
#include "runners/procedures/prover.h"

struct job job_of(const struct setup *setup, const struct planned_run *run)
{
    struct job job = {.solver = setup->contestants[run->contestant].solver,
                      .limits = setup->limits,
                      .instance = run->instance,
                      .question = run->question,
                      .encoding = run->encoding};
    if (run->input) {
        snprintf(job.path, sizeof job.path, "%s", run->input->path);
        snprintf(job.hash.hex, sizeof job.hash.hex, "%s", run->input->sha256);
    }
    return job;
}

static bool read_unchanged(const struct job *job, struct text *bytes, struct error *error)
{
    return source_read_bytes(job->path, bytes, error) &&
           (strcmp(sha256_of(text_string(bytes), bytes->length).hex, job->hash.hex) == 0 ||
            error_input(error, "the file has changed since the batch began"));
}

static bool parse(const struct job *job, struct store *store, const struct text *bytes,
                  term_id *formula, struct error *error)
{
    struct script script;
    const struct script_command *check_sat = NULL;
    bool parsed =
        script_parse(&script, store, job->path, text_string(bytes), bytes->length, error) &&
        (job->question != QUESTION_SAT || inputs_check_sat(&script, &check_sat, error));
    if (parsed)
        *formula =
            check_sat ? script_query(&script, check_sat) : script_assertions(&script, script.end);
    script_free(&script);
    return parsed;
}

static void answer_file(struct prover *prover, const struct job *job, struct text *reply)
{
    struct text bytes = {0};
    struct error error;
    if (!read_unchanged(job, &bytes, &error)) {
        text_append(reply, error.message);
        return;
    }
    meter_enter(prover->meter, PHASE_GENERATE);
    term_id formula = TERM_FALSE;
    bool parsed = parse(job, prover->store, &bytes, &formula, &error);
    text_free(&bytes);
    if (parsed)
        prover_answer(prover, job->question, formula);
    else
        meter_finish(prover->meter, STATUS_ERROR, error.message);
}

void job_work(void *context, struct meter *meter, struct text *reply)
{
    const struct job *job = context;
    struct prover prover = {
        .store = store_new(), .solver = job->solver, .encoding = job->encoding, .meter = meter};
    if (!job->instance.family) {
        answer_file(&prover, job, reply);
        return;
    }
    meter_enter(meter, PHASE_GENERATE);
    term_id formula = instance_build(prover.store, &job->instance, job->encoding);
    prover_answer(&prover, job->question, formula);
}
