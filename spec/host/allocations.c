/* allocations FILE TASK: fails each allocation of a task in turn, in a new Lua state each time.
 *
 * FILE gets the task's name, and returns its function. It needs glibc, with the GLIBC_TUNABLES of
 * .ci/test-host: they turn off the caches of freed blocks and of threads, which would count as memory in use.
 */
#include <dirent.h>
#include <lauxlib.h>
#include <lua.h>
#include <lualcd.h>
#include <lualib.h>
#include <malloc.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shortage.h"

enum { SECONDS_UNTIL_HUNG = 60, THREAD_TRIES = 2000, MOST_REPORTS = 5, LONGEST_TEXT = 16384 };

/* Lua collects and tries again before it gives up, so a single shortage lasts for two calls. */
enum { ONCE = 2 };

static char trial_name[128], expected[LONGEST_TEXT];

/* Calls a function as if it made one allocation. Loading a module makes thousands, and is tested apart. */
static int as_one_allocation(lua_State *L) {
    lua_newuserdatauv(L, 1, 0);
    lua_pop(L, 1);
    long before = allowed;
    allowed = NO_LIMIT;
    lua_call(L, lua_gettop(L) - 1, 1);
    allowed = before;
    return 1;
}

static int count_entries(const char *path) {
    int count = 0;
    DIR *directory = opendir(path);
    while (directory && readdir(directory))
        count++;
    if (directory)
        closedir(directory);
    return count;
}

static int clean_descriptors, clean_threads;
static size_t clean_heap;

static const char *leftover(void) {
    struct sigaction action;
    sigaction(SIGTERM, NULL, &action);
    for (int tries = 0; count_entries("/proc/self/task") != clean_threads; tries++) {
        if (tries == THREAD_TRIES)
            return "a thread is left";
        usleep(1000); /* a joined thread is still listed for a moment */
    }
    if (count_entries("/proc/self/fd") != clean_descriptors)
        return "a descriptor is left";
    if (waitpid(-1, NULL, WNOHANG) >= 0)
        return "a child is left";
    if (action.sa_handler != SIG_DFL)
        return "a signal handler is left";
    return mallinfo2().uordblks > clean_heap ? "memory is left" : NULL;
}

static void note_clean(void) {
    clean_descriptors = count_entries("/proc/self/fd");
    clean_heap = mallinfo2().uordblks;
}

/* A new state, with the task's function at index 1. */
static lua_State *prepare(char **arguments) {
    allowed = NO_LIMIT;
    lua_State *L = lua_newstate(allocate, NULL);
    luaL_openlibs(L);
    lua_register(L, "preload", lualcd_preload);
    lua_register(L, "as_one_allocation", as_one_allocation);
    luaL_loadfile(L, arguments[1]);
    lua_pushstring(L, arguments[2]);
    lua_call(L, 1, 1);
    return L;
}

/* Copies the task's result, or its error. */
static bool run(lua_State *L, char *text) {
    lua_pushvalue(L, 1);
    bool returned = lua_pcall(L, 0, 1, 0) == LUA_OK;
    snprintf(text, LONGEST_TEXT, "%s", lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "(no text)");
    lua_pop(L, 1);
    return returned;
}

/* The task must give Lua's error or its right result. After one shortage it must then work in the same state.
 */
static bool trial(char **arguments, long allocation, long shortage) {
    static char text[LONGEST_TEXT];
    snprintf(trial_name, sizeof trial_name, "allocation %ld, %s", allocation,
             shortage == ONCE ? "once" : "for good");
    alarm(SECONDS_UNTIL_HUNG);
    lua_State *L = prepare(arguments);
    allowed = allocation;
    refusals = shortage;
    refused = false;
    const char *right = run(L, text) ? expected : "not enough memory";
    if (!refused || shortage == ONCE)
        allowed = NO_LIMIT;
    if (strcmp(text, right) == 0 && shortage == ONCE) {
        run(L, text);
        right = expected;
    }
    lua_close(L);
    const char *fault = strcmp(text, right) == 0 ? leftover() : text;
    if (fault) {
        fprintf(stderr, "%s: %s\n", trial_name, fault);
        note_clean();
    }
    return !fault;
}

static void name_the_trial(int number) {
    if (write(STDERR_FILENO, trial_name, strlen(trial_name)) >= 0)
        raise(number);
}

int main(int argc, char **argv) {
    const struct sigaction fatal = {.sa_handler = name_the_trial, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGALRM, &fatal, NULL);
    sigaction(SIGSEGV, &fatal, NULL);
    sigaction(SIGABRT, &fatal, NULL);
    mallopt(M_TRIM_THRESHOLD,
            1 << 26); /* giving the pages back after each state would take most of the time */
    if (argc != 3)
        return 2;
    clean_threads = count_entries("/proc/self/task");
    lua_State *L = prepare(argv);
    if (!run(L, expected)) {
        fprintf(stderr, "%s\n", expected);
        return 1;
    }
    lua_close(L);
    note_clean();
    int failures = 0;
    long allocation = 0;
    do {
        failures += !trial(argv, allocation, FOR_GOOD) || !trial(argv, allocation, ONCE);
        allocation++;
    } while (refused && failures < MOST_REPORTS);
    printf("%ld allocations\n", allocation - 1);
    return failures > 0 || allocation == 1;
}
