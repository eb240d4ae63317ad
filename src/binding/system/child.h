/* A child process that a Lua state holds. lcd.process starts one, and lcd.core does the rest (child.c). */
#ifndef LCD_BINDING_CHILD_H
#define LCD_BINDING_CHILD_H

#include <stdbool.h>
#include <sys/syscall.h>
#include <unistd.h>

#define LCD_CHILD "lcd.core.Child"

#ifndef SYS_pidfd_open /* headers from before Linux 5.3; calling this number fails with ENOSYS */
#define SYS_pidfd_open (-1)
#define SYS_pidfd_send_signal (-1)
#endif

struct lcd_child {
    pid_t pid;    /* 0 before it is held, and after it is closed */
    int pidfd;    /* stays with this process even if its id is used again; -1 before Linux 5.3 */
    bool spawned; /* it leads a process group and we collect it; otherwise pclose collects it */
    bool terminated;
};

static inline void lcd_child_hold(struct lcd_child *child, pid_t pid, bool spawned) {
    *child =
        (struct lcd_child){.pid = pid, .pidfd = (int)syscall(SYS_pidfd_open, pid, 0), .spawned = spawned};
}

#endif
