#include "runners/procedures/race.h"

#include "core/eliminate/separate.h"
#include "core/util/clock.h"

enum { MOST_RACERS = 2 * BUILTIN_SOLVER_COUNT };

// The first byte of a reply.
enum { REPLY_EXPLANATION = 'e', REPLY_REFUSAL = 'r' };

struct racer {
    const struct inquiry *inquiry;
    struct prover prover;
};

void race_start_clock(struct race *race)
{
    race->deadline = clock_seconds() + race->limits.timeout_s;
}

static void run_racer(void *context, struct meter *meter, struct text *reply)
{
    struct racer *racer = context;
    const struct inquiry *inquiry = racer->inquiry;
    struct prover *prover = &racer->prover;
    prover->meter = meter;
    if (inquiry->question == QUESTION_DECOMPOSE)
        prover_decompose(prover, inquiry->formula);
    else
        prover_answer(prover, inquiry->question, inquiry->formula);

    if (meter->status == STATUS_ERROR && prover->error.fault == FAULT_INPUT)
        text_append_char(reply, REPLY_REFUSAL);
    if (meter->status != STATUS_OK || prover->lacks_model)
        return;
    text_append_char(reply, REPLY_EXPLANATION);
    if (inquiry->explain && meter->witness != WITNESS_FAILED)
        inquiry->explain(reply, prover, inquiry->context);
}

static size_t line_up(const struct race *race, const struct inquiry *inquiry, struct racer *racers)
{
    struct separation separation = {0};
    size_t forms = separation_split_tied(race->store, &separation, inquiry->formula) ? 2 : 1;
    separation_free(&separation);
    size_t count = 0;
    for (size_t form = 0; form < forms; form++)
        for (size_t i = 0; i < race->solver_count; i++)
            racers[count++] = (struct racer){inquiry,
                                             {.store = race->store,
                                              .solver = race->solvers[i],
                                              .encoding = race->encoding,
                                              .separated = form == 1}};
    return count;
}

static void note_reason(struct text *reasons, const struct prover *prover,
                        const struct meter *meter)
{
    text_format(reasons, "%s%s%s: ", reasons->length ? "; " : "", prover->solver->name,
                prover->separated ? " on the separated form" : "");
    if (meter->status != STATUS_OK)
        text_append(reasons, status_names[meter->status]);
    if (meter->status == STATUS_OK)
        text_append(reasons, meter->message);
    else if (meter->status != STATUS_TIMEOUT && meter->message[0])
        text_format(reasons, " (%s)", meter->message);
}

static void take_answer(struct race *race, const struct racer *racer, const struct sandbox *sandbox,
                        struct finding *finding)
{
    const struct meter *meter = &sandbox->outcome.meter;
    bool stands = meter->witness != WITNESS_FAILED;
    race->went_wrong |= !stands;
    finding->answer = stands ? meter->answer : ANSWER_NONE;
    finding->explained = stands && text_string(&sandbox->reply)[0] == REPLY_EXPLANATION;
    text_truncate(&finding->text, 0);
    if (finding->explained)
        text_append_bytes(&finding->text, sandbox->reply.bytes + 1, sandbox->reply.length - 1);
    else
        note_reason(&finding->text, &racer->prover, meter);
}

static bool await_winner(struct race *race, const struct racer *racers, struct sandbox *sandboxes,
                         size_t count, struct finding *finding, struct error *error)
{
    bool any_broke = false;
    for (struct sandbox *sandbox; (sandbox = sandbox_wait_any(sandboxes, count));) {
        const struct racer *racer = &racers[sandbox - sandboxes];
        const struct meter *meter = &sandbox->outcome.meter;
        if (!sandbox->outcome.started)
            return error_environment(error, "%s", meter->message);
        if (text_string(&sandbox->reply)[0] == REPLY_REFUSAL)
            return error_input(error, "%s", meter->message);
        if (meter->status == STATUS_OK) {
            take_answer(race, racer, sandbox, finding);
            return true;
        }
        any_broke |= meter->status == STATUS_CRASH || meter->status == STATUS_ERROR;
        note_reason(&finding->text, &racer->prover, meter);
    }
    race->went_wrong |= any_broke;
    return true;
}

bool race_ask(struct race *race, const struct inquiry *inquiry, struct finding *finding,
              struct error *error)
{
    struct racer racers[MOST_RACERS];
    struct sandbox sandboxes[MOST_RACERS] = {0};
    size_t count = line_up(race, inquiry, racers);
    struct limits limits = {race->deadline - clock_seconds(), race->limits.memory_kib};
    *finding = (struct finding){0};
    if (limits.timeout_s <= 0) {
        text_append(&finding->text, status_names[STATUS_TIMEOUT]);
        return true;
    }

    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = sandbox_start(&sandboxes[i], limits, run_racer, &racers[i], error);
    ok = ok && await_winner(race, racers, sandboxes, count, finding, error);
    for (size_t i = 0; i < count; i++)
        sandbox_free(&sandboxes[i]);
    return ok;
}
