// SIGINT, SIGTERM and SIGHUP, which stop the program within a second with exit code 128+N.
// A SIGHUP that is ignored, as under nohup, stays ignored.
#pragma once

#include <poll.h>
#include <stddef.h>

enum { INTERRUPT_EXIT_BASE = 128 };

// From now on a signal exits at once. Keepers end any runs a moment later.
void interrupt_exit_at_once(void);

// From now on a signal is noted, so that the caller can wind up and exit by itself. If that takes
// most of a second, the process exits wherever it is.
void interrupt_defer(void);

// The signal that was noted, or 0.
int interrupt_signal(void);

// poll(), for seconds that may be INFINITY. Returns 0 at once if a signal is or has been noted.
int interrupt_poll(struct pollfd *files, size_t count, double timeout_s);
