// Running the built rqbench, or any other program, from a test.
#pragma once

#include <stddef.h>
#include <sys/types.h>

struct execution {
    int exit_code;   // 128 + N if signal N ended it
    char *out, *err; // all of stdout and stderr
};

#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

// RQBENCH("run", "--family", "half"), or RQBENCH_WITH_INPUT(script, "solve", "-").
#define RQBENCH(...) RQBENCH_WITH_INPUT(NULL, __VA_ARGS__)
#define RQBENCH_WITH_INPUT(input, ...) program_run(ARGUMENTS(RQBENCH_PROGRAM, __VA_ARGS__), input)

// The first argument is the program, which is looked for in PATH. Null input is empty.
struct execution program_run(const char *const *arguments, const char *input);

// The same in two steps, for a test that acts while the program runs.
struct program {
    pid_t pid;
    int out, err;
};

struct program program_start(const char *const *arguments, const char *input);
struct execution program_wait(struct program *program);

// Fails the test, showing both outputs, on any other exit code.
void assert_exit_code(const struct execution *execution, int exit_code);

// Asserts exit code 2, nothing on stdout and the cause on stderr. Frees the execution.
void assert_refused(struct execution execution, const char *cause);

void execution_free(struct execution *execution);
