// From the words of a command line to options.
#pragma once

#include "cli/command.h"

// `arguments` are the words after the command's name, up to a null. The caller frees the options
// in either case.
bool options_parse(struct options *options, const struct command *command,
                   const char *const *arguments, struct error *error);
