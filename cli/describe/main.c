// A step of the build: describe MANUAL COMPLETION writes these two files.
#include "cli/command.h"
#include "cli/describe/describe.h"
#include "core/util/output_file.h"

static bool write_file(const char *path, void (*describe)(struct text *), struct error *error)
{
    struct text content = {0};
    describe(&content);
    bool written = output_file_write(path, content.bytes, content.length, error);
    text_free(&content);
    return written;
}

int main(int count, char **arguments)
{
    struct error error;
    bool done = count == 3 ? write_file(arguments[1], describe_manual, &error) &&
                                 write_file(arguments[2], describe_completion, &error)
                           : error_input(&error, "usage: describe MANUAL COMPLETION");
    return done ? EXIT_DONE : command_fail(&error);
}
