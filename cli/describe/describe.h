// What the build makes from the commands and the option table. Both functions append.
#pragma once

#include "core/util/text.h"

void describe_manual(struct text *out);     // rqbench(1), in roff
void describe_completion(struct text *out); // for bash
