/* Signalling and collecting child processes. The kernel reuses process ids, so each step first makes sure
 * that the id still belongs to our child. */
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

#define HELD "lcd.core.children" /* in the registry: the set of children that are not closed yet */
#define GRACE (LCD_SECOND / 4)   /* how long a closing state waits for its children after a signal */
#define LARGEST_FAMILY 256
#define KILLED 128 /* as in the shell, a process that a signal ended has this status plus the signal */

/* Whether this process has a child with this id (P_PID), or any child (P_ALL). If the child has ended, `end`
 * describes how; while it runs, end->si_pid is 0. An ended child is not collected but left a zombie, so that
 * no other process can get its id or its group's id. */
static bool peek(idtype_t kind, pid_t pid, siginfo_t *end) {
    end->si_pid = 0;
    return waitid(kind, (id_t)pid, end, WEXITED | WNOHANG | WNOWAIT) == 0;
}

/* Whether the id still belongs to our child. It does not once something else has collected the child: the
 * host, or the kernel if SIGCHLD is ignored. Nor does it in a forked copy of this process. */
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
 * may contain any character, so the last bracket is the one that ends it. */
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

/* Signals a process and all its descendants. io.popen starts a shell in our own process group, and a shell
 * passes no signal on to its commands. Each process's children are listed before it is signalled, since they
 * get another parent when it ends. */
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

/* Signals the child and the processes that it has started, unless its id may belong to another process by
 * now. SIGTERM is sent only once, since a second one could interrupt the child while it cleans up. */
static void send_signal(struct lcd_child *child, int number) {
    siginfo_t end;
    if (!is_ours(child, &end) || (child->pidfd < 0 && kernel_collects_children()) ||
        (number == SIGTERM && child->terminated))
        return;
    child->terminated = true;
    if (!child->spawned)
        signal_family(child->pid, number);
    else if (kill(-child->pid, number) == 0)
        kill(-child->pid, SIGCONT); /* a group that has tried to read the terminal is stopped */
}

static void release(struct lcd_child *child) {
    siginfo_t end;
    if (child->spawned && is_ours(child, &end))
        waitpid(child->pid, NULL, WNOHANG);
    if (child->pid && child->pidfd >= 0)
        close(child->pidfd);
    child->pid = 0;
}

/* Steps through the set of children. Its last key, or nil to start, is on top of the stack. */
static struct lcd_child *next_child(lua_State *L, int set) {
    if (!lua_next(L, set))
        return NULL;
    lua_pop(L, 1);
    return lua_touserdata(L, -1);
}

/* Signals the children, and waits up to GRACE for all to end. SIGKILL is not sent to a child of io.popen,
 * which is the script's own. Nor is it sent to the group of a child that has ended, whose members may still
 * be cleaning up. */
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

/* The set keeps open children from the garbage collector, so an open child is finalized only when the state
 * closes. The first child to be finalized ends them all. This allocates nothing, since the state may be
 * closing for lack of memory. */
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
