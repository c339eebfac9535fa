// Waiting for job arrays, and bringing their results home.
#pragma once

#include "runners/batch/review.h"
#include "runners/slurm/submission.h"

// Merges the tasks that were not queued at the last query into the review's database, reviews
// their runs and names the missing ones. Removes the submission if that was all of them.
// The caller holds the lock.
bool collect_ended(struct submission *submission, struct review *review, struct error *error);

// Collects each submission, and with `wait` only once it has ended. A signal ends the waiting,
// leaves the jobs alone, and is no failure.
bool collect_all(submission_list *list, const char *database, bool wait, struct review *review,
                 struct error *error);
