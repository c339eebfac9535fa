#include "tests/support/program.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/util/memory.h"
#include "tests/support/check.h"

// Files in memory never fill up as pipes do, so nothing has to be read while the program runs.
static int memory_file(const char *content)
{
    int file = memfd_create("stream", MFD_CLOEXEC);
    assert_true(file >= 0);
    if (content)
        assert_int_equal(pwrite(file, content, strlen(content), 0), strlen(content));
    return file;
}

static char *read_and_close(int file)
{
    size_t size = (size_t)lseek(file, 0, SEEK_END);
    char *content = memory_allocate(size + 1, 1);
    assert_int_equal(pread(file, content, size, 0), size);
    close(file);
    return content;
}

struct program program_start(const char *const *arguments, const char *input)
{
    int in = memory_file(input);
    struct program program = {.out = memory_file(NULL), .err = memory_file(NULL)};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, in, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, program.out, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, program.err, STDERR_FILENO);
    int failure =
        posix_spawnp(&program.pid, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(in);
    if (failure)
        fail_msg("cannot run %s: %s", arguments[0], strerror(failure));
    return program;
}

struct execution program_wait(struct program *program)
{
    int status = 0;
    while (waitpid(program->pid, &status, 0) < 0)
        assert_int_equal(errno, EINTR);
    return (struct execution){
        .exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
        .out = read_and_close(program->out),
        .err = read_and_close(program->err),
    };
}

struct execution program_run(const char *const *arguments, const char *input)
{
    struct program program = program_start(arguments, input);
    return program_wait(&program);
}

void assert_exit_code(const struct execution *execution, int exit_code)
{
    if (execution->exit_code != exit_code)
        fail_msg("exit code %d, not %d\nstdout:\n%s\nstderr:\n%s", execution->exit_code, exit_code,
                 execution->out, execution->err);
}

void assert_refused(struct execution execution, const char *cause)
{
    assert_exit_code(&execution, 2);
    assert_string_equal(execution.out, "");
    assert_contains(execution.err, cause);
    execution_free(&execution);
}

void execution_free(struct execution *execution)
{
    free(execution->out);
    free(execution->err);
    *execution = (struct execution){0};
}
