/* Preloaded, this makes GPIO calls fail as on another kernel. KERNEL=new is one built without
 * CONFIG_GPIO_CDEV_V1. KERNEL=old is Linux 5.4: no second interface, no bias, and no change of direction.
 * With KERNEL=busy the first request fails, as if its lines' holder were just about to let go.
 * KERNEL=pidless is one before Linux 5.3, which has no descriptors for processes. */
#include <dlfcn.h>
#include <errno.h>
#include <linux/gpio.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define BIAS (GPIOHANDLE_REQUEST_BIAS_PULL_UP | GPIOHANDLE_REQUEST_BIAS_PULL_DOWN)

int ioctl(int descriptor, unsigned long request, void *argument);
int fork_and_wait(void *lua_state);

static bool is_refused(bool old, unsigned request, const void *argument) {
    switch (request) {
    case GPIO_GET_LINEINFO_IOCTL: return !old;
    case GPIO_GET_LINEHANDLE_IOCTL:
        return !old || ((const struct gpiohandle_request *)argument)->flags & BIAS;
    case GPIO_GET_LINEEVENT_IOCTL:
        return !old || ((const struct gpioevent_request *)argument)->handleflags & BIAS;
    case GPIOHANDLE_SET_CONFIG_IOCTL:
    case GPIO_V2_GET_LINEINFO_IOCTL:
    case GPIO_V2_GET_LINE_IOCTL: return old;
    default: return false;
    }
}

static bool is_first_request(unsigned request) {
    static int requests;
    return (request == GPIO_GET_LINEHANDLE_IOCTL || request == GPIO_V2_GET_LINE_IOCTL) && requests++ == 0;
}

long syscall(long sysno, ...) {
    const char *kernel = getenv("KERNEL");
    if (sysno == SYS_pidfd_open && kernel && strcmp(kernel, "pidless") == 0) {
        errno = ENOSYS;
        return -1;
    }
    long words[4]; /* no caller here has more */
    va_list rest;
    va_start(rest, sysno);
    for (int i = 0; i < 4; i++)
        words[i] = va_arg(rest, long);
    va_end(rest);
    long (*real)(long, ...) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "syscall");
    return real(sysno, words[0], words[1], words[2], words[3]);
}

int ioctl(int descriptor, unsigned long request, void *argument) {
    const char *kernel = getenv("KERNEL");
    bool busy = kernel && strcmp(kernel, "busy") == 0;
    if (busy ? !is_first_request((unsigned)request)
             : !kernel || !is_refused(strcmp(kernel, "old") == 0, (unsigned)request, argument))
        return (int)syscall(SYS_ioctl, descriptor, request, argument);
    errno = busy ? EBUSY : EINVAL;
    return -1;
}

/* For package.loadlib, since Lua cannot fork. The parent goes on once the child has stopped or ended. */
int fork_and_wait(void *lua_state) {
    (void)lua_state;
    pid_t child = fork();
    if (child > 0)
        waitpid(child, NULL, WUNTRACED);
    return 0;
}
