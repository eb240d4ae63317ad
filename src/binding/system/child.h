/* The object for a child process, which two modules share. lcd.process starts the process, and lcd.core
 * signals and reaps it (child.c). */
#ifndef LCD_BINDING_CHILD_H
#define LCD_BINDING_CHILD_H

#include <stdbool.h>
#include <sys/syscall.h>
#include <unistd.h>

#define LCD_CHILD "lcd.core.Child"

#ifndef SYS_pidfd_open /* missing before Linux 5.3; system call -1 just fails with ENOSYS */
#define SYS_pidfd_open (-1)
#define SYS_pidfd_send_signal (-1)
#endif

struct lcd_child {
    pid_t pid; /* 0 until lcd_child_hold is called, and again after the object is closed */
    int pidfd; /* always refers to this child, even if its id is reused; -1 before Linux 5.3 */
    /* True if lcd.process started the child: it then leads a process group, and the library reaps it. False
     * for a child from io.popen, which pclose reaps. */
    bool spawned;
    bool terminated;
};

static inline void lcd_child_hold(struct lcd_child *child, pid_t pid, bool spawned) {
    *child =
        (struct lcd_child){.pid = pid, .pidfd = (int)syscall(SYS_pidfd_open, pid, 0), .spawned = spawned};
}

#endif
