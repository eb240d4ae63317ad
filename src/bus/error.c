#include "bus/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool lcd_fail(struct lcd_error *error, int code, const char *action, ...) {
    if (error->code)
        return false;
    error->code = code ? code : EIO;
    va_list arguments;
    va_start(arguments, action);
    vsnprintf(error->message, sizeof error->message, action, arguments);
    va_end(arguments);
    size_t used = strlen(error->message);
    snprintf(error->message + used, sizeof error->message - used, ": %s", strerror(error->code));
    return false;
}
