// Finding the solver behind each contestant of a setup.
#pragma once

#include "runners/batch/run.h"

// A contestant needs a name. Unless that is a built-in solver's, its options are its command.
// The caller closes the lineup in either case.
bool lineup_open(struct setup *setup, struct error *error);
void lineup_close(struct setup *setup);

// Sets the options and the versions. A version that is already set must be the solver's.
// This may load a solver's code, so it comes after the launchers are started.
bool lineup_identify(struct setup *setup, struct error *error);
