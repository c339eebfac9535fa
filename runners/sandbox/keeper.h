// The process that watches over a run, and the other end of its channel.
#pragma once

#include "runners/sandbox/sandbox.h"

// Does one run from this process, which must have no other children, and sends the outcome down
// the channel. Returns false, with the run ended and nothing sent, if the other end hangs up or a
// signal tells this process to stop.
bool keeper_run(int channel, struct limits limits, sandbox_work *work, void *context);

// Waits for what keeper_run() sends. If the keeper is gone, returns false and the outcome is a
// crash without measurements.
bool keeper_receive(int channel, struct outcome *outcome, struct text *reply);
