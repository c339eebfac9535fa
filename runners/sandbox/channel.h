// A connection between two of our processes, which carries structs as they lie in memory.
// Sending and receiving block, and fail when the other end is gone.
#pragma once

#include <sys/types.h>

#include "core/util/text.h"

// Forks a process that is out of reach of the terminal's signals and keeps no file but its end of
// the channel. Returns as fork() does; each side finds its own end in `channel`.
pid_t channel_fork(int *channel);

// Tells the other end to stop, waits until it has, and closes the channel.
void channel_hang_up(int channel);

bool channel_send(int channel, const void *bytes, size_t length);
bool channel_receive(int channel, void *bytes, size_t length);

bool channel_send_text(int channel, const struct text *text);
bool channel_receive_text(int channel, struct text *text); // replaces the content

// Passes an open file. The receiver gets -1 on failure.
bool channel_send_file(int channel, int file);
int channel_receive_file(int channel);
