#include "core/util/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 3, 0))) static void describe(struct error *error, enum fault fault,
                                                           const char *format, va_list arguments)
{
    char message[ERROR_MESSAGE_SIZE];
    vsnprintf(message, sizeof message, format, arguments);
    memcpy(error->message, message, strlen(message) + 1);
    error->fault = fault;
}

bool error_input(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    describe(error, FAULT_INPUT, format, arguments);
    va_end(arguments);
    return false;
}

bool error_environment(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    describe(error, FAULT_ENVIRONMENT, format, arguments);
    va_end(arguments);
    return false;
}
