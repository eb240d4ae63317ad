/* A failed system operation, described as Lua's io library would describe it: by a message and an errno. */
#ifndef LCD_ERROR_H
#define LCD_ERROR_H

#include <stdbool.h>

struct lcd_error {
    int code; /* 0 while all is well */
    char message[256];
};

/* Records the message "<action>: <strerror(code)>", and returns false. If `error` already contains a failure,
 * nothing is recorded, since the first failure is usually the cause of the later ones. */
bool lcd_fail(struct lcd_error *error, int code, const char *action, ...)
    __attribute__((format(printf, 3, 4)));

#endif
