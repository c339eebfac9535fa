#include "runners/batch/launcher.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/util/memory.h"
#include "runners/sandbox/channel.h"
#include "runners/sandbox/keeper.h"
#include "runners/solvers/solver.h"

static _Noreturn void keep(int channel)
{
    struct job job;
    while (channel_receive(channel, &job, sizeof job) &&
           keeper_run(channel, job.limits, job_work, &job))
        continue;
    _exit(EXIT_SUCCESS);
}

// Forks a keeper for each channel that arrives, and answers with the errno of that.
static _Noreturn void launch(int requests, const struct solver *solver)
{
    if (solver->prepare)
        solver->prepare(solver);
    for (int channel; (channel = channel_receive_file(requests)) >= 0;) {
        pid_t keeper = fork();
        if (keeper == 0) {
            close(requests);
            keep(channel);
        }
        int failure = keeper < 0 ? errno : 0;
        close(channel);
        channel_send(requests, &failure, sizeof failure);
    }
    while (wait(NULL) > 0)
        continue;
    _exit(EXIT_SUCCESS);
}

struct launcher *launchers_start(const struct setup *setup, struct error *error)
{
    struct launcher *launchers = memory_allocate(setup->contestant_count, sizeof *launchers);
    for (size_t i = 0; i < setup->contestant_count; i++) {
        launchers[i].process = channel_fork(&launchers[i].channel);
        if (launchers[i].process == 0)
            launch(launchers[i].channel, setup->contestants[i].solver);
        if (launchers[i].process < 0) {
            error_environment(error, "cannot start a process: %s", strerror(errno));
            launchers_stop(launchers, i);
            return NULL;
        }
    }
    return launchers;
}

void launchers_stop(struct launcher *launchers, size_t count)
{
    for (size_t i = 0; launchers && i < count; i++) {
        while (launchers[i].idle.count)
            close(vector_pop(&launchers[i].idle));
        vector_free(&launchers[i].idle);
        close(launchers[i].channel);
    }
    for (size_t i = 0; launchers && i < count; i++)
        waitpid(launchers[i].process, NULL, 0);
    free(launchers);
}

// Returns an errno, or 0 and one more idle keeper.
static int add_keeper(struct launcher *launcher)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return errno;
    int failure = ESRCH;
    if (channel_send_file(launcher->channel, ends[1]))
        channel_receive(launcher->channel, &failure, sizeof failure);
    close(ends[1]);
    if (failure)
        close(ends[0]);
    else
        vector_push(&launcher->idle, ends[0]);
    return failure;
}

int launcher_submit(struct launcher *launcher, const struct job *job, struct error *error)
{
    for (;;) {
        int failure = launcher->idle.count ? 0 : add_keeper(launcher);
        if (failure) {
            error_environment(error, "cannot start a run: %s",
                              failure == ESRCH ? "its launcher was killed" : strerror(failure));
            return -1;
        }
        int channel = vector_pop(&launcher->idle);
        if (channel_send(channel, job, sizeof *job))
            return channel;
        close(channel); // it was killed while idle
    }
}

void launcher_receive(struct launcher *launcher, int channel, struct outcome *outcome,
                      struct text *reply)
{
    if (keeper_receive(channel, outcome, reply))
        vector_push(&launcher->idle, channel);
    else
        close(channel);
}
