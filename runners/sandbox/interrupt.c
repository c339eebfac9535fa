#include "runners/sandbox/interrupt.h"

#include <signal.h>
#include <stdbool.h>
#include <sys/time.h>
#include <unistd.h>

#include "core/util/vector.h"

enum { WINDING_UP_US = 800000, LONGEST_POLL_S = 1000000000 };

static const int stopping_signals[] = {SIGINT, SIGTERM, SIGHUP};

static volatile sig_atomic_t noted;

static void exit_for(int number)
{
    _exit(INTERRUPT_EXIT_BASE + (noted ? noted : number));
}

static void note(int number)
{
    if (noted)
        return;
    noted = number;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = exit_for}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = WINDING_UP_US}, NULL);
}

static bool is_ignored(int number)
{
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

static void handle_with(void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < LENGTH(stopping_signals); i++)
        if (stopping_signals[i] != SIGHUP || !is_ignored(SIGHUP))
            sigaction(stopping_signals[i], &action, NULL);
}

void interrupt_exit_at_once(void)
{
    handle_with(exit_for);
}

void interrupt_defer(void)
{
    handle_with(note);
}

int interrupt_signal(void)
{
    return noted;
}

int interrupt_poll(struct pollfd *files, size_t count, double timeout_s)
{
    double seconds = timeout_s < 0 ? 0 : timeout_s < LONGEST_POLL_S ? timeout_s : LONGEST_POLL_S;
    struct timespec timeout = {.tv_sec = (time_t)seconds};
    timeout.tv_nsec = (long)((seconds - (double)timeout.tv_sec) * 1e9);

    // Blocked between the test and the wait, a signal cannot slip past both.
    sigset_t stopping, before;
    sigemptyset(&stopping);
    for (size_t i = 0; i < LENGTH(stopping_signals); i++)
        sigaddset(&stopping, stopping_signals[i]);
    sigprocmask(SIG_BLOCK, &stopping, &before);
    int ready = noted ? 0 : ppoll(files, count, &timeout, &before);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return noted || ready < 0 ? 0 : ready;
}
