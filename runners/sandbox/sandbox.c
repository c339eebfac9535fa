#include "runners/sandbox/sandbox.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/util/memory.h"
#include "runners/sandbox/channel.h"
#include "runners/sandbox/interrupt.h"
#include "runners/sandbox/keeper.h"

bool sandbox_start(struct sandbox *sandbox, struct limits limits, sandbox_work *work, void *context,
                   struct error *error)
{
    *sandbox = (struct sandbox){0};
    pid_t keeper = channel_fork(&sandbox->channel);
    if (keeper < 0)
        return error_environment(error, "cannot start a run: %s", strerror(errno));
    if (keeper == 0) {
        keeper_run(sandbox->channel, limits, work, context);
        _exit(EXIT_SUCCESS);
    }
    sandbox->keeper = keeper;
    return true;
}

static void dismiss_keeper(struct sandbox *sandbox)
{
    channel_hang_up(sandbox->channel);
    waitpid(sandbox->keeper, NULL, 0);
    sandbox->keeper = 0;
}

struct sandbox *sandbox_wait_any(struct sandbox *sandboxes, size_t count)
{
    struct pollfd *channels = memory_allocate(count, sizeof *channels);
    bool running = false;
    for (size_t i = 0; i < count; i++) {
        channels[i] = (struct pollfd){sandboxes[i].keeper ? sandboxes[i].channel : -1, POLLIN, 0};
        running |= sandboxes[i].keeper != 0;
    }
    struct sandbox *ended = NULL;
    while (running && !ended && !interrupt_signal())
        if (interrupt_poll(channels, count, INFINITY))
            for (size_t i = 0; i < count && !ended; i++)
                ended = channels[i].revents ? &sandboxes[i] : NULL;
    free(channels);
    if (ended) {
        keeper_receive(ended->channel, &ended->outcome, &ended->reply);
        dismiss_keeper(ended);
    }
    return ended;
}

void sandbox_free(struct sandbox *sandbox)
{
    if (sandbox->keeper)
        dismiss_keeper(sandbox);
    text_free(&sandbox->reply);
    *sandbox = (struct sandbox){0};
}
