#include "cli/command.h"

#include <regex.h>
#include <stdio.h>

// Editors jump to "file:line:column:" only at the start of a line.
static bool starts_with_position(const char *message)
{
    regex_t position;
    if (regcomp(&position, "^[^:]+:[0-9]+:[0-9]+: ", REG_EXTENDED | REG_NOSUB) != 0)
        return false;
    bool found = regexec(&position, message, 0, NULL, 0) == 0;
    regfree(&position);
    return found;
}

int command_fail(const struct error *error)
{
    fflush(stdout);
    fprintf(stderr, "%s%s\n",
            starts_with_position(error->message) ? "" : "rqbench: ", error->message);
    return (int)error->fault;
}
