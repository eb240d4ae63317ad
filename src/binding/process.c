/* The module lcd.process, which starts programs. It is separate from lcd.core so that a host program can
 * leave it out. It is built as its own shared object, so it cannot call the C functions of lcd.core. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>

#include "binding/binding.h"
#include "binding/system/child.h"

LCD_EXPORT int luaopen_lcd_process(lua_State *L);

#ifndef SYS_close_range /* missing before Linux 5.9; system call -1 just fails with ENOSYS */
#define SYS_close_range (-1)
#endif

enum { FIRST_OTHER = STDERR_FILENO + 1, FIRST_ARGUMENT = 4 };
enum { RANGE_ON_EXEC = 4 }; /* CLOSE_RANGE_CLOEXEC, which older headers lack */

struct command {
    char *const *arguments;
    int output;        /* the descriptor that becomes standard output */
    const char *input; /* the bytes of standard input, or NULL for /dev/null */
    size_t input_size;
};

/* Resets every signal to its default action, and unblocks all signals. It makes the system call directly,
 * because sigaction refuses to change the few signals that the C library reserves. Even those signals might
 * have been inherited as ignored. A struct full of zeros means "default action" on every architecture. */
static void reset_signals(void) {
    static const struct sigaction zeros;
    for (int number = 1; number < _NSIG; number++)
        syscall(SYS_rt_sigaction, number, &zeros, NULL, _NSIG / 8);
    sigprocmask(SIG_SETMASK, &zeros.sa_mask, NULL);
}

/* Replaces standard input with an in-memory file that contains `input`, or with /dev/null if `input` is NULL.
 * Unlike a pipe, a file accepts any amount of data at once. So the writer never waits for the program to
 * read, and cannot get SIGPIPE if the program exits early. */
static bool replace_input(const char *input, size_t size) {
    close(STDIN_FILENO); /* the next file to be opened gets the lowest free descriptor, which is now 0 */
    if (!input)
        return open("/dev/null", O_RDONLY) >= 0;
    return syscall(SYS_memfd_create, "input", 0) >= 0 && lcd_write_all(STDIN_FILENO, input, size) &&
           lseek(STDIN_FILENO, 0, SEEK_SET) == 0;
}

/* Marks every descriptor above standard error as close-on-exec. lualcd's own descriptors are marked already,
 * but those from io.open and io.popen are not. Kernels before Linux 5.11 cannot mark a whole range at once.
 * On those, every descriptor up to the process's limit is marked in turn. */
static void close_others_on_exec(void) {
    if (syscall(SYS_close_range, FIRST_OTHER, ~0U, RANGE_ON_EXEC) == 0)
        return;
    for (long descriptor = sysconf(_SC_OPEN_MAX) - 1; descriptor >= FIRST_OTHER; descriptor--)
        fcntl((int)descriptor, F_SETFD, FD_CLOEXEC);
}

/* Sets up the forked child, and executes the command in it. It returns only if that fails. */
static void execute(const struct command *command) {
    if (setpgid(0, 0) < 0 || dup2(command->output, STDOUT_FILENO) < 0 ||
        fcntl(STDOUT_FILENO, F_SETFD, 0) < 0 || !replace_input(command->input, command->input_size))
        return;
    close_others_on_exec();
    reset_signals();
    execvp(command->arguments[0], command->arguments);
}

/* Forks and executes the command. Returns 0 or an errno. The child reports to the parent through a pipe: if
 * exec fails, the child writes its errno there, and if exec succeeds, the pipe is closed with nothing in it.
 * posix_spawn is not used, because glibc's version does not report that errno under qemu-user. */
static int start(struct lcd_child *child, const struct command *command) {
    int report[2];
    if (pipe2(report, O_CLOEXEC) < 0)
        return errno;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); /* none of our handlers may run in the child */
    pid_t pid = fork();
    if (pid == 0) {
        execute(command);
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

/* start(child, output, input, program, ...) starts a program, and stores its process id in `child`. All Lua
 * memory is allocated before the fork. Otherwise a memory error could be raised after the process had started
 * but before its id was stored. */
static int process_start(lua_State *L) {
    struct lcd_child *child = luaL_checkudata(L, 1, LCD_CHILD);
    struct command command = {.output = (int)luaL_checkinteger(L, 2)};
    command.input = luaL_optlstring(L, 3, NULL, &command.input_size);
    luaL_checkstring(L, FIRST_ARGUMENT);
    int count = lua_gettop(L) - FIRST_ARGUMENT + 1;
    const char **arguments = lua_newuserdatauv(L, ((size_t)count + 1) * sizeof *arguments, 0);
    for (int i = 0; i < count; i++)
        arguments[i] = luaL_checkstring(L, FIRST_ARGUMENT + i);
    arguments[count] = NULL;
    command.arguments = (char *const *)arguments;
    errno = start(child, &command);
    return luaL_fileresult(L, errno == 0, NULL);
}

int luaopen_lcd_process(lua_State *L) {
    static const luaL_Reg functions[] = {{"start", process_start}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
