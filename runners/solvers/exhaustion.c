#include "runners/solvers/exhaustion.h"

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/terms/number.h"
#include "core/util/memory.h"

void exhaustion_rule_out(void)
{
    if (errno == ENOMEM)
        memory_exhausted();
}

static void on_abort(int signal_number, siginfo_t *origin, void *context)
{
    (void)context;
    if (origin->si_pid == getpid())
        exhaustion_rule_out();
    raise(signal_number);
}

static void on_exit_with(int status, void *unused)
{
    (void)unused;
    if (status == EXIT_FAILURE)
        exhaustion_rule_out();
}

void exhaustion_watch(void)
{
    static bool watching;
    if (!watching) {
        watching = true;
        number_guard_allocations();
        struct sigaction action = {.sa_sigaction = on_abort,
                                   .sa_flags = (int)(SA_SIGINFO | SA_RESETHAND)};
        sigaction(SIGABRT, &action, NULL);
        if (on_exit(on_exit_with, NULL) != 0)
            memory_exhausted();
    }
    errno = 0;
}
