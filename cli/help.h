// --help, and the wording that the man page shares with it. Every function appends.
#pragma once

#include "cli/command.h"

void help_overview(struct text *out);
void help_command(struct text *out, const struct command *command);

void help_synopsis(struct text *out, const struct command *command);

// "-j, --jobs N", and the sentence beside it with its valid names and its default.
void help_option_form(struct text *out, const struct command *command, enum option option);
void help_option_text(struct text *out, const struct command *command, enum option option);

struct exit_meaning {
    const char *code, *meaning;
};

extern const char help_purpose[], help_lists[];
extern const char *const help_group_titles[GROUP_COUNT];
extern const struct exit_meaning help_exit_codes[]; // up to a null code
