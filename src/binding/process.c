/* lcd.process, which starts programs. It is a module of its own so that a host can leave it out, and so it
 * uses no function of lcd.core. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/select.h>
#include <sys/wait.h>

#include "binding/binding.h"
#include "binding/system/child.h"

LCD_EXPORT int luaopen_lcd_process(lua_State *L);

enum { FIRST_OTHER = STDERR_FILENO + 1, FIRST_ARGUMENT = 3 };

/* Goes to the kernel, because the C library's sigaction refuses the signals that it keeps for itself, and
 * those may be ignored too. All zeros mean the default action on every architecture. */
static void reset_signals(void) {
    static const struct sigaction zeros;
    for (int number = 1; number < _NSIG; number++)
        syscall(SYS_rt_sigaction, number, &zeros, NULL, _NSIG / 8);
    sigprocmask(SIG_SETMASK, &zeros.sa_mask, NULL);
}

/* Runs in the child, and returns only on a failure. The library's own descriptors all close on exec, but
 * those of io.open and io.popen do not. */
static void execute(char *const *arguments, int output) {
    if (setpgid(0, 0) < 0 || dup2(output, STDOUT_FILENO) < 0 || fcntl(STDOUT_FILENO, F_SETFD, 0) < 0)
        return;
    close(STDIN_FILENO);
    if (open("/dev/null", O_RDONLY) < 0) /* it gets the lowest free descriptor */
        return;
    for (int descriptor = FIRST_OTHER; descriptor < FD_SETSIZE; descriptor++)
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    reset_signals();
    execvp(arguments[0], arguments);
}

/* Returns 0 or an errno, which the child reports through a pipe that a successful exec closes. posix_spawn
 * would do the same, but glibc's loses that errno under qemu-user. */
static int start(struct lcd_child *child, char *const *arguments, int output) {
    int report[2];
    if (pipe2(report, O_CLOEXEC) < 0)
        return errno;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); /* none of our handlers may run in the child */
    pid_t pid = fork();
    if (pid == 0) {
        execute(arguments, output);
        _exit(write(report[1], &errno, sizeof errno) < 0);
    }
    int cause = pid < 0 ? errno : 0;
    if (pid > 0)
        lcd_child_hold(child, pid, true);
    close(report[1]);
    if (read(report[0], &cause, sizeof cause) > 0)
        waitpid(pid, NULL, 0);
    close(report[0]);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return cause;
}

/* Lua allocates nothing from the fork until the child is held. */
static int process_start(lua_State *L) {
    struct lcd_child *child = luaL_checkudata(L, 1, LCD_CHILD);
    int output = (int)luaL_checkinteger(L, 2);
    luaL_checkstring(L, FIRST_ARGUMENT);
    int count = lua_gettop(L) - FIRST_ARGUMENT + 1;
    const char **arguments = lua_newuserdatauv(L, ((size_t)count + 1) * sizeof *arguments, 0);
    for (int i = 0; i < count; i++)
        arguments[i] = luaL_checkstring(L, FIRST_ARGUMENT + i);
    arguments[count] = NULL;
    errno = start(child, (char *const *)arguments, output);
    return luaL_fileresult(L, errno == 0, NULL);
}

int luaopen_lcd_process(lua_State *L) {
    static const luaL_Reg functions[] = {{"start", process_start}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
