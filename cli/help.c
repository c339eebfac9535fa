#include "cli/help.h"

#include <string.h>

#include "cli/option_table.h"

enum { WIDTH = 80, NAME_COLUMNS = 16, OPTION_COLUMNS = 24, EXAMPLE_COLUMNS = 6 };

const char help_purpose[] =
    "Eliminates Ramsey quantifiers from formulas of linear arithmetic, solves the result with z3 "
    "or cvc5, and runs, stores and reports experiments with them.";

const char help_lists[] = "A LIST is 5, 1,10,20, 1..100, 10..100:10, 1..4096:*2 or -2..2.";

const char *const help_group_titles[] = {"Experiments", "Single formulas"};

const struct exit_meaning help_exit_codes[] = {
    {"0", "Done. unsat, no, unknown, a timeout and a memout are all results"},
    {"1", "A wrong answer, a disagreement, a failed witness, a crashed or failed run; for compare, "
          "a changed answer"},
    {"2", "Bad usage or bad input. Nothing was run or stored"},
    {"3", "The environment failed: database, disk, a missing program"},
    {"128+N", "Stopped by signal N; what had finished is stored"},
    {NULL, NULL},
};

static size_t columns(const char *utf8, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += ((unsigned char)utf8[i] & 0xc0) != 0x80;
    return count;
}

// Fills the rest of a line that has reached `indent`, and more lines that are indented as far.
static void wrap(struct text *out, const char *words, size_t indent)
{
    size_t column = indent;
    while (*words) {
        size_t length = strcspn(words, " \n");
        size_t width = columns(words, length);
        if (column > indent && column + 1 + width > WIDTH) {
            text_format(out, "\n%*s", (int)indent, "");
            column = indent;
        }
        text_format(out, "%s%.*s", column > indent ? " " : "", (int)length, words);
        column += (column > indent) + width;
        words += length;
        if (*words == '\n') {
            text_format(out, "\n\n%*s", (int)indent, "");
            column = indent;
        }
        words += *words != '\0';
    }
    text_append_char(out, '\n');
}

static void add_entry(struct text *out, const char *term, size_t indent, const char *meaning)
{
    if (strlen(term) + 4 > indent)
        text_format(out, "  %s\n%*s", term, (int)indent, "");
    else
        text_format(out, "  %-*s", (int)indent - 2, term);
    wrap(out, meaning, indent);
}

void help_overview(struct text *out)
{
    text_append(out, "Usage: rqbench COMMAND [OPTION]...\n\n");
    wrap(out, help_purpose, 0);
    for (enum command_group group = 0; group < GROUP_COUNT; group++) {
        text_format(out, "\n%s:\n", help_group_titles[group]);
        for (size_t i = 0; commands[i]; i++)
            if (commands[i]->group == group)
                add_entry(out, commands[i]->name, NAME_COLUMNS, commands[i]->summary);
    }
    text_append(out, "\nOptions:\n");
    add_entry(out, "-h, --help", NAME_COLUMNS,
              "This help; after a command, its options and examples");
    add_entry(out, "--version", NAME_COLUMNS, "The versions of rqbench and of its solvers");
    text_append(out,
                "\nExamples:\n"
                "  rqbench run --family dickson --d 1..100\n"
                "  rqbench report\n"
                "  rqbench reproduce\n"
                "  rqbench generate --family half --d 2 --domain real | rqbench solve - --witness\n"
                "\nExit codes:\n");
    for (const struct exit_meaning *row = help_exit_codes; row->code; row++)
        add_entry(out, row->code, NAME_COLUMNS, row->meaning);
}

static bool takes_several(const struct command *command, enum option option)
{
    return option_table[option].is_list && !(command->single & OPTION_BIT(option));
}

static void add_placeholder(struct text *out, const struct command *command, enum option option)
{
    const char *value = option_table[option].value;
    if (!value)
        return;
    if (!takes_several(command, option))
        text_format(out, " %s", value);
    else if (OPTIONS_PARAMETERS & OPTION_BIT(option))
        text_append(out, " LIST");
    else
        text_format(out, " %s,...", value);
}

void help_option_form(struct text *out, const struct command *command, enum option option)
{
    const struct option_row *row = &option_table[option];
    if (row->letter)
        text_format(out, "-%c, ", row->letter);
    text_format(out, "--%s", row->name);
    add_placeholder(out, command, option);
}

void help_option_text(struct text *out, const struct command *command, enum option option)
{
    text_append(out, option_help(command, option));
    string_list names = option_names(command, option);
    if (names.count)
        text_append(out, ": ");
    names_append(out, &names, ", ");

    const char *fallback = option_default(command, option);
    const char *variable = option_table[option].variable;
    if (fallback && variable)
        text_format(out, " (default: $%s, or else %s)", variable, fallback);
    else if (fallback)
        text_format(out, " (default: %s)", fallback);
}

void help_synopsis(struct text *out, const struct command *command)
{
    text_format(out, "rqbench %s", command->name);
    if (command->operands)
        text_format(out, " %s", command->operands);
    for (enum option option = 0; option < OPTION_COUNT; option++) {
        if (command->required & OPTION_BIT(option)) {
            text_format(out, " --%s", option_table[option].name);
            add_placeholder(out, command, option);
        }
    }
    if (command_options(command) != command->required)
        text_append(out, " [OPTION]...");
}

static void add_options(struct text *out, const struct command *command)
{
    text_append(out, "\nOptions:\n");
    for (enum option option = 0; option < OPTION_COUNT; option++) {
        if (!option_is_listed(command, option))
            continue;
        struct text form = {0}, meaning = {0};
        help_option_form(&form, command, option);
        help_option_text(&meaning, command, option);
        add_entry(out, form.bytes, OPTION_COLUMNS, meaning.bytes);
        text_free(&form);
        text_free(&meaning);
    }
    add_entry(out, "-h, --help", OPTION_COLUMNS, "This help");
    if (command_options(command) & ~command->single & OPTIONS_PARAMETERS)
        text_format(out, "\n%s\n", help_lists);
}

void help_command(struct text *out, const struct command *command)
{
    text_append(out, "Usage: ");
    help_synopsis(out, command);
    text_format(out, "\n\n%s.\n", command->summary);
    if (command->description) {
        text_append_char(out, '\n');
        wrap(out, command->description, 0);
    }
    add_options(out, command);
    text_append(out, "\nExamples:\n");
    for (size_t i = 0; i < MOST_EXAMPLES && command->examples[i].arguments; i++) {
        text_format(out, "  rqbench %s\n", command->examples[i].arguments);
        if (command->examples[i].purpose) {
            text_format(out, "%*s", EXAMPLE_COLUMNS, "");
            wrap(out, command->examples[i].purpose, EXAMPLE_COLUMNS);
        }
    }
}
