/* Sends signals to child processes, and reaps them when they have ended. The kernel reuses process ids, so
 * before either action this code checks that the id still belongs to our child. */
#include "binding/system/child.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "binding/parts.h"

#define HELD "lcd.core.children" /* the registry's key for the set of child objects that are still open */
#define GRACE (LCD_SECOND / 4)   /* how long children get to end after a signal, when Lua closes */
#define LARGEST_FAMILY 256
#define KILLED 128 /* as in the shell, a process killed by signal N has the status 128 + N */

/* Whether this process has a child with this id (P_PID), or any child (P_ALL). If the child has ended, `end`
 * describes how; while it runs, end->si_pid is 0. An ended child is not reaped. It stays a zombie, so that
 * the kernel cannot give its process id or its process group's id to another process. */
static bool peek(idtype_t kind, pid_t pid, siginfo_t *end) {
    end->si_pid = 0;
    return waitid(kind, (id_t)pid, end, WEXITED | WNOHANG | WNOWAIT) == 0;
}

/* Whether child->pid is still the id of our child. The answer is no if the child has been reaped by the host
 * program, or by the kernel because SIGCHLD is ignored. It is also no in a forked copy of this process, which
 * is not the child's parent. */
static bool is_ours(const struct lcd_child *child, siginfo_t *end) {
    return child->pid && peek(P_PID, child->pid, end) &&
           (child->pidfd < 0 || syscall(SYS_pidfd_send_signal, child->pidfd, 0, NULL, 0) == 0 ||
            errno != ESRCH);
}

static bool kernel_collects_children(void) {
    struct sigaction action;
    return sigaction(SIGCHLD, NULL, &action) < 0 || action.sa_handler == SIG_IGN ||
           (action.sa_flags & SA_NOCLDWAIT);
}

/* Returns the id of a process's parent, or 0. /proc/ID/stat starts with "id (name) state parent". The name
 * can itself contain ")", so the code looks for the last ")". */
static long parent_of(long pid) {
    char text[128];
    snprintf(text, sizeof text, "/proc/%ld/stat", pid);
    FILE *file = fopen(text, "re");
    if (!file)
        return 0;
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    const char *name_end = strrchr(text, ')');
    return name_end ? strtol(name_end + strlen(") S"), NULL, 10) : 0;
}

/* Signals a process and all its descendants, one by one. This is for io.popen, which runs its command through
 * a shell. Signalling only the shell would not reach the command, and signalling the shell's process group
 * would hit our own process too. Each process is signalled only after its children have been listed, because
 * they get another parent when the process ends. */
static void signal_family(pid_t head, int number) {
    pid_t family[LARGEST_FAMILY] = {head};
    DIR *all = opendir("/proc");
    for (size_t next = 0, count = 1; all && next < count; next++) {
        rewinddir(all);
        for (const struct dirent *entry; count < LARGEST_FAMILY && (entry = readdir(all));) {
            long pid = strtol(entry->d_name, NULL, 10);
            if (parent_of(pid) == family[next])
                family[count++] = (pid_t)pid;
        }
        kill(family[next], number);
    }
    if (all)
        closedir(all);
}

/* Signals the child and the processes that it has started. It does nothing if the child's id might have been
 * reused for another process. SIGTERM is sent only once, since a second SIGTERM could interrupt the child
 * while it cleans up. */
static void send_signal(struct lcd_child *child, int number) {
    siginfo_t end;
    if (!is_ours(child, &end) || (child->pidfd < 0 && kernel_collects_children()) ||
        (number == SIGTERM && child->terminated))
        return;
    child->terminated = true;
    if (!child->spawned)
        signal_family(child->pid, number);
    else if (kill(-child->pid, number) == 0)
        kill(-child->pid, SIGCONT); /* resumes the group, in case reading the terminal has stopped it */
}

static void release(struct lcd_child *child) {
    siginfo_t end;
    if (child->spawned && is_ours(child, &end))
        waitpid(child->pid, NULL, WNOHANG);
    if (child->pid && child->pidfd >= 0)
        close(child->pidfd);
    child->pid = 0;
}

/* Returns the next child in the set, or NULL at the end. As with lua_next, the top of the stack must be the
 * previous key, or nil to start. */
static struct lcd_child *next_child(lua_State *L, int set) {
    if (!lua_next(L, set))
        return NULL;
    lua_pop(L, 1);
    return lua_touserdata(L, -1);
}

/* Sends SIGTERM or SIGKILL to the children in the set, and waits up to GRACE for them to end. SIGKILL has two
 * exceptions. It is not sent to a child from io.popen, because the script started that child, not the
 * library. Nor is SIGKILL sent to the process group of a child that has already ended, because the rest of
 * the group might still be cleaning up. */
static void end_all(lua_State *L, int set, int number) {
    siginfo_t end;
    lua_pushnil(L);
    for (struct lcd_child *child; (child = next_child(L, set));)
        if (number == SIGTERM || (child->spawned && is_ours(child, &end) && !end.si_pid))
            send_signal(child, number);
    lcd_ns limit = lcd_clock_now() + GRACE;
    lua_pushnil(L);
    for (const struct lcd_child *child; (child = next_child(L, set));)
        while ((number == SIGTERM || child->spawned) && is_ours(child, &end) && !end.si_pid &&
               lcd_clock_now() < limit)
            usleep(1000);
}

/* The __gc of a child object. For an open child, it runs only when the Lua state closes, because until then
 * the set of open children keeps the object alive. The first such call ends every child in the set, with
 * SIGTERM and then SIGKILL. This function allocates no Lua memory, so that it works even when memory has run
 * out. */
static int child_finalize(lua_State *L) {
    if (!((struct lcd_child *)luaL_checkudata(L, 1, LCD_CHILD))->pid)
        return 0;
    int set = lua_upvalueindex(1);
    end_all(L, set, SIGTERM);
    end_all(L, set, SIGKILL);
    lua_pushnil(L);
    for (struct lcd_child *child; (child = next_child(L, set));)
        release(child);
    return 0;
}

static int child_new(lua_State *L) {
    pid_t pid = lua_isnoneornil(L, 1) ? 0 : lcd_check_range(L, 1, 1, INT_MAX);
    struct lcd_child *child = lcd_new_object(L, LCD_CHILD, sizeof *child);
    lua_getfield(L, LUA_REGISTRYINDEX, HELD);
    lua_pushvalue(L, -2);
    lua_pushboolean(L, true);
    lua_rawset(L, -3);
    lua_pop(L, 1);
    if (pid)
        lcd_child_hold(child, pid, false);
    return 1;
}

static int child_close(lua_State *L) {
    release(luaL_checkudata(L, 1, LCD_CHILD));
    lua_getfield(L, LUA_REGISTRYINDEX, HELD);
    lua_pushvalue(L, 1);
    lua_pushnil(L);
    lua_rawset(L, -3);
    return 0;
}

static int child_terminate(lua_State *L) {
    send_signal(luaL_checkudata(L, 1, LCD_CHILD), SIGTERM);
    return 0;
}

static int child_status(lua_State *L) {
    const struct lcd_child *child = luaL_checkudata(L, 1, LCD_CHILD);
    siginfo_t end;
    if (!is_ours(child, &end)) {
        errno = ECHILD;
        return luaL_fileresult(L, false, NULL);
    }
    if (end.si_pid)
        lua_pushinteger(L, end.si_status + (end.si_code == CLD_EXITED ? 0 : KILLED));
    else
        lua_pushboolean(L, false);
    return 1;
}

static int child_descriptor(lua_State *L) {
    const struct lcd_child *child = luaL_checkudata(L, 1, LCD_CHILD);
    lua_pushinteger(L, child->pidfd);
    return child->pid && child->pidfd >= 0;
}

static int has_child(lua_State *L) {
    siginfo_t end;
    lua_pushboolean(L, lua_isnone(L, 1)
                           ? peek(P_ALL, 0, &end)
                           : peek(P_PID, lcd_check_range(L, 1, 1, INT_MAX), &end) && !end.si_pid);
    return 1;
}

void lcd_bind_child(lua_State *L) {
    static const luaL_Reg methods[] = {{"terminate", child_terminate},
                                       {"status", child_status},
                                       {"descriptor", child_descriptor},
                                       {"close", child_close},
                                       {NULL, NULL}};
    static const luaL_Reg functions[] = {{"child", child_new}, {"has_child", has_child}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    lcd_define_type(L, LCD_CHILD, methods, NULL);
    luaL_getmetatable(L, LCD_CHILD);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, HELD);
    lua_pushcclosure(L, child_finalize, 1);
    lua_setfield(L, -2, "__gc");
    lua_pop(L, 1);
}
