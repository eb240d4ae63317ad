/* A failure of the system, in the form that Lua's io reports it: a message and an errno. */
#ifndef LCD_ERROR_H
#define LCD_ERROR_H

#include <stdbool.h>

struct lcd_error {
    int code; /* 0 while all is well */
    char message[256];
};

/* Records the message "<action>: <strerror(code)>", and returns false. If a failure is already recorded, that
 * one stays, since later failures are usually its consequences. */
bool lcd_fail(struct lcd_error *error, int code, const char *action, ...)
    __attribute__((format(printf, 3, 4)));

#endif
