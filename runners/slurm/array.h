// Cutting runs into the tasks of a job array, and handing that to sbatch.
#pragma once

#include "runners/slurm/slurm.h"
#include "runners/slurm/submission.h"

// Submits the batch's pending runs, of which there must be some. The submission is zeroed at
// first, and the caller frees its arena in either case.
bool array_submit(const struct batch *batch, const struct slurm_request *request,
                  struct submission *submission, struct error *error);
