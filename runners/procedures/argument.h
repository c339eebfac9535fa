// An answer that rests on several searches, and the account of them.
#pragma once

#include <stdio.h>

#include "core/questions/search.h"
#include "runners/procedures/race.h"

// Once a search has failed, as opposed to being undecided, all later ones are undecided at once.
struct argument {
    struct race *race;
    struct system system;
    struct text proved, doubts; // a line for each search that found nothing, or was undecided
    struct text found;          // what the latest search found
    bool ok;
    struct error *error;
};

enum result { RESULT_NOTHING, RESULT_FOUND, RESULT_UNDECIDED };

// Starts the clock, and reads the relation that defines the states. See `ok` for how that went.
struct argument argument_open(struct race *race, struct script *script, const char *name,
                              struct relation *relation, struct error *error);

// The format words the claim that the search would refute.
PRINTF_LIKE(3)
enum result argument_search(struct argument *argument, struct search search, const char *claim,
                            ...);

// Prints yes and the claims proved, with a warning if no value of the parameters is allowed.
void argument_conclude_proved(struct argument *argument, FILE *out);

// Prints the answer, a sentence, and what the latest search found.
PRINTF_LIKE(4)
void argument_conclude_found(const struct argument *argument, FILE *out, const char *answer,
                             const char *sentence, ...);

// Prints unknown and the claims that are undecided, unless a search failed.
void argument_conclude_undecided(const struct argument *argument, FILE *out);

// Returns `ok`.
bool argument_close(struct argument *argument);
