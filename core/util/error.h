// Why an operation failed. A function that can fail takes an error last and returns false.
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

// The values are the program's exit codes.
enum fault { FAULT_INPUT = 2, FAULT_ENVIRONMENT = 3 };

enum { ERROR_MESSAGE_SIZE = 5120 }; // a longest path and a cause

struct error {
    enum fault fault;
    char message[ERROR_MESSAGE_SIZE]; // "place: cause", without a final newline
};

// Both return false, so that a caller can fail in one statement. An argument may be the error's
// own message, to put a place before it.
PRINTF_LIKE(2) bool error_input(struct error *error, const char *format, ...);
PRINTF_LIKE(2) bool error_environment(struct error *error, const char *format, ...);
