#include "cli/describe/describe.h"
#include "cli/help.h"
#include "cli/option_table.h"

// One line of text that roff shows as it is, so that it can be pasted into a shell.
static void add_text(struct text *out, const char *text)
{
    static const char *const escapes[] = {
        ['\n'] = "\n.PP\n\\&", ['\\'] = "\\e",  ['-'] = "\\-",   ['\''] = "\\(aq",
        ['`'] = "\\(ga",       ['^'] = "\\(ha", ['~'] = "\\(ti",
    };
    text_append(out, "\\&");
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte < LENGTH(escapes) && escapes[byte])
            text_append(out, escapes[byte]);
        else
            text_append_char(out, *text);
    }
    text_append_char(out, '\n');
}

static void add_paragraph(struct text *out, const char *text)
{
    text_append(out, ".PP\n");
    add_text(out, text);
}

static void add_entry(struct text *out, const char *term, const char *meaning)
{
    text_append(out, ".TP\n.B\n");
    add_text(out, term);
    add_text(out, meaning);
}

static void add_options(struct text *out, const struct command *command)
{
    for (enum option option = 0; option < OPTION_COUNT; option++) {
        if (!option_is_listed(command, option))
            continue;
        struct text form = {0}, meaning = {0};
        help_option_form(&form, command, option);
        help_option_text(&meaning, command, option);
        add_entry(out, form.bytes, meaning.bytes);
        text_free(&form);
        text_free(&meaning);
    }
}

static void add_command(struct text *out, const struct command *command)
{
    struct text line = {0};
    help_synopsis(&line, command);
    text_append(out, ".SS\n");
    add_text(out, line.bytes);
    text_truncate(&line, 0);
    text_format(&line, "%s.", command->summary);
    add_text(out, line.bytes);
    if (command->description)
        add_paragraph(out, command->description);
    add_options(out, command);
    add_paragraph(out, "Examples:");
    for (size_t i = 0; i < MOST_EXAMPLES && command->examples[i].arguments; i++) {
        text_truncate(&line, 0);
        text_format(&line, "rqbench %s", command->examples[i].arguments);
        const char *purpose = command->examples[i].purpose;
        add_entry(out, line.bytes, purpose ? purpose : "");
    }
    text_free(&line);
}

static void add_environment(struct text *out)
{
    text_append(out, ".SH ENVIRONMENT\n");
    for (const struct option_row *row = option_table; row < option_table + OPTION_COUNT; row++)
        if (row->variable)
            text_format(out, ".TP\n.B %s\nThe default of \\-\\-%s.\n", row->variable, row->name);
    add_entry(out, "NO_COLOR", "If set, there is no colour and no redrawing on a terminal.");
}

void describe_manual(struct text *out)
{
    text_append(out, ".\\\" -*- coding: UTF-8 -*-\n"
                     ".TH RQBENCH 1 \"\" \"rqbench " RQBENCH_VERSION "\" \"User Commands\"\n"
                     ".nh\n.ad l\n"
                     ".SH NAME\n"
                     "rqbench \\- Ramsey quantifiers in linear arithmetic\n"
                     ".SH SYNOPSIS\n"
                     ".B rqbench\n.I COMMAND\n.RI [ OPTION ]...\n"
                     ".SH DESCRIPTION\n");
    add_text(out, help_purpose);
    add_paragraph(out, "Every command takes --help and --version. A value follows its option as "
                       "--option value or --option=value. The FILE - is stdin. Results go to "
                       "stdout, progress and messages to stderr.");
    add_paragraph(out, help_lists);
    for (enum command_group group = 0; group < GROUP_COUNT; group++) {
        text_append(out,
                    group == GROUP_EXPERIMENTS ? ".SH EXPERIMENTS\n" : ".SH SINGLE FORMULAS\n");
        for (size_t i = 0; commands[i]; i++)
            if (commands[i]->group == group)
                add_command(out, commands[i]);
    }
    text_append(out, ".SH EXIT STATUS\n");
    for (const struct exit_meaning *row = help_exit_codes; row->code; row++)
        add_entry(out, row->code, row->meaning);
    add_environment(out);
    text_append(out,
                ".SH SEE ALSO\n.BR z3 (1),\n.BR cvc5 (1),\n.BR gnuplot (1),\n.BR sbatch (1)\n");
}
