// Reading the commands of a script.
#pragma once

#include "core/smtlib/script.h"

// Fills in the commands, from the script's reader.
bool commands_read(struct script *script);
