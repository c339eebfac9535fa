#include <string.h>

#include "cli/describe/describe.h"
#include "cli/option_table.h"

// Bash splits --option=value into three words. The script needs nothing of bash-completion.
static const char opening[] =
    "# shellcheck shell=bash\n"
    "_rqbench() {\n"
    "    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}\n"
    "    local names='' head='' paths=''\n"
    "    if [[ $word == = ]]; then\n"
    "        word=''\n"
    "    elif [[ $option == = ]]; then\n"
    "        option=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    fi\n"
    "    case $COMP_CWORD:${COMP_WORDS[1]}:$option in\n";

static const char closing[] =
    "    esac\n"
    "    if [[ $paths && $word != -* ]]; then\n"
    "        compopt -o filenames 2>/dev/null\n"
    "        mapfile -t COMPREPLY < <(compgen -f -- \"$word\")\n"
    "    else\n"
    "        [[ $word == *,* ]] && head=${word%,*},\n"
    "        mapfile -t COMPREPLY < <(compgen -P \"$head\" -W \"$names\" -- \"${word##*,}\")\n"
    "    fi\n"
    "}\n"
    "complete -F _rqbench rqbench\n";

static void add_value_case(struct text *out, const struct command *command, enum option option)
{
    const struct option_row *row = &option_table[option];
    text_format(out, "    *:%s:--%s", command->name, row->name);
    if (row->letter)
        text_format(out, " | *:%s:-%c", command->name, row->letter);
    text_format(out, ") %snames='", row->is_path ? "paths=yes " : "");
    string_list names = option_names(command, option);
    names_append(out, &names, " ");
    text_append(out, "' ;;\n");
}

static bool takes_paths(const struct command *command)
{
    return command->operands &&
           (strstr(command->operands, "FILE") || strstr(command->operands, "IN"));
}

static void add_command_cases(struct text *out, const struct command *command)
{
    for (enum option option = 0; option < OPTION_COUNT; option++)
        if (option_is_listed(command, option) && option_table[option].value)
            add_value_case(out, command, option);
    text_format(out, "    *:%s:*) %snames='", command->name,
                takes_paths(command) ? "paths=yes " : "");
    for (enum option option = 0; option < OPTION_COUNT; option++)
        if (option_is_listed(command, option))
            text_format(out, "--%s ", option_table[option].name);
    text_append(out, "--help' ;;\n");
}

void describe_completion(struct text *out)
{
    text_append(out, opening);
    text_append(out, "    1:*) names='");
    for (size_t i = 0; commands[i]; i++)
        text_format(out, "%s ", commands[i]->name);
    text_append(out, "--help --version' ;;\n");
    for (size_t i = 0; commands[i]; i++)
        add_command_cases(out, commands[i]);
    text_append(out, closing);
}
