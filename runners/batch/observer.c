#include "runners/batch/observer.h"

#include <stdarg.h>
#include <stdio.h>

void observer_tell(const struct observer *observer, enum notice kind, const char *format, ...)
{
    char message[2 * ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    observer->notice(observer->context, kind, message);
}
