#include "runners/solvers/command_line.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/util/text.h"

static const char blanks[] = " \t\r\n";
static const char placeholder[] = "{}";

// Reads from an opening quote to just after the closing one.
static bool read_quoted(const char **next, struct text *word, struct error *error)
{
    const char *at = *next;
    char quote = *at++;
    for (; *at != quote; at++) {
        if (!*at)
            return error_input(error, "the quote in %s is never closed", *next);
        if (quote == '"' && at[0] == '\\' && at[1] && strchr("\"\\$`", at[1]))
            at++;
        text_append_char(word, *at);
    }
    *next = at + 1;
    return true;
}

static bool read_word(const char **next, struct text *word, struct error *error)
{
    while (**next && !strchr(blanks, **next)) {
        char character = **next;
        if (character == '\'' || character == '"') {
            if (!read_quoted(next, word, error))
                return false;
            continue;
        }
        if (strchr("|&;<>", character))
            return error_input(error,
                               "no shell runs the command, so %c would have no effect; quote it, "
                               "or write sh -c 'SCRIPT' sh {}",
                               character);
        if (character == '\\' && !*++*next)
            return error_input(error, "the command ends in a backslash");
        text_append_char(word, *(*next)++);
    }
    return true;
}

static bool split(struct command_line *command, const char *text, struct error *error)
{
    for (text += strspn(text, blanks); *text; text += strspn(text, blanks)) {
        struct text word = {0};
        bool complete = read_word(&text, &word, error);
        vector_push(&command->words, arena_copy_string(&command->arena, text_string(&word)));
        text_free(&word);
        if (!complete)
            return false;
    }
    return true;
}

// Sets errno if not.
static bool is_executable(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    errno = S_ISDIR(status.st_mode) ? EISDIR : EACCES;
    return S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

static bool find_program(struct command_line *command, const char *name, struct error *error)
{
    if (strchr(name, '/')) {
        command->program = name;
        return is_executable(name) ||
               error_environment(error, "cannot run %s: %s", name, strerror(errno));
    }
    const char *folders = getenv("PATH");
    for (const char *folder = folders ? folders : "/usr/bin:/bin";; folder++) {
        int length = (int)strcspn(folder, ":");
        command->program =
            arena_format(&command->arena, "%.*s%s/%s", length, folder, length ? "" : ".", name);
        if (is_executable(command->program))
            return true;
        folder += length;
        if (!*folder)
            return error_environment(error, "there is no program %s on the PATH", name);
    }
}

bool command_line_parse(struct command_line *command, const char *text, struct error *error)
{
    if (!split(command, text, error))
        return false;
    if (command->words.count == 0 || !command->words.items[0][0])
        return error_input(error, "the command is empty");
    if (strstr(command->words.items[0], placeholder))
        return error_input(error, "the command must start with a program, not with the file {}");

    bool names_file = false;
    for (size_t i = 1; i < command->words.count; i++)
        names_file |= strstr(command->words.items[i], placeholder) != NULL;
    if (!names_file)
        vector_push(&command->words, placeholder);
    return find_program(command, command->words.items[0], error);
}

static char *fill_in(const char *word, const char *file, struct arena *arena)
{
    struct text filled = {0};
    for (const char *gap; (gap = strstr(word, placeholder)); word = gap + strlen(placeholder)) {
        text_append_bytes(&filled, word, (size_t)(gap - word));
        text_append(&filled, file);
    }
    char *argument = arena_format(arena, "%s%s", text_string(&filled), word);
    text_free(&filled);
    return argument;
}

char **command_line_arguments(const struct command_line *command, const char *file,
                              struct arena *arena)
{
    char **arguments = arena_allocate(arena, (command->words.count + 1) * sizeof *arguments);
    for (size_t i = 0; i < command->words.count; i++)
        arguments[i] = fill_in(command->words.items[i], file, arena);
    return arguments;
}

void command_line_free(struct command_line *command)
{
    vector_free(&command->words);
    arena_free(&command->arena);
}
