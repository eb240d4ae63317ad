/* A C program with a front panel that its user writes in Lua. SIGHUP loads the script again.
 *
 *     cc host.c $(pkg-config --static --cflags --libs lualcd lua5.4) -o host
 *     ./host panel.lua [MODEL [WIRING]]
 */
#include <errno.h>
#include <lauxlib.h>
#include <lua.h>
#include <lualcd.h>
#include <lualib.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

/* The program's own descriptors come first, and the panel's follow. */
enum { SIGNALS, MACHINE, OWN_DESCRIPTORS, MOST_DESCRIPTORS = 64 };

struct panel {
    const char *path, *model, *wiring;
    char *good_source; /* the last script that started */
    lua_State *L;      /* NULL while no script runs */
};

/* The program's real work. Here a timer stands in for a machine that makes a part each second. */
static lua_Integer parts_made;

static int open_machine(void) {
    const struct itimerspec each_second = {.it_value.tv_sec = 1, .it_interval.tv_sec = 1};
    int machine = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
    timerfd_settime(machine, 0, &each_second, NULL);
    return machine;
}

static void count_parts(int machine) {
    uint64_t count = 0;
    if (read(machine, &count, sizeof count) > 0)
        parts_made += (lua_Integer)count;
}

static int get_parts_made(lua_State *L) {
    lua_pushinteger(L, parts_made);
    return 1;
}

/* This Lua code starts the user's script, which gets the display and the C function, and returns a loop.
 *
 * - With `keep`, the previous script's picture stays on the display until the new script draws.
 * - The loop takes its first step here, so that a script which cannot draw counts as broken.
 * - When the state closes, the loop is woken. Otherwise `keep` would leave a dimmed light dim for good. */
static const char START[] =
    "local source, path, model, wiring, parts_made = ...\n"
    "local script = assert(load(source, '@' .. path))\n"
    "local display = assert(require('lcd').open(model, 'keep ' .. wiring))\n"
    "local loop = assert(script(display, parts_made), 'the script returned no loop')\n"
    "at_close = setmetatable({}, { __gc = function() loop:wake() end })\n"
    "assert(loop:step())\n"
    "return function()\n"
    "  assert(loop:step())\n"
    "  return loop:timeout(), table.unpack(loop:descriptors())\n"
    "end";

/* Closing the state releases its GPIO lines, and ends its threads and child processes. */
static void stop(struct panel *panel) {
    if (panel->L)
        lua_close(panel->L);
    panel->L = NULL;
}

/* Calls the Lua function on the panel's stack. If it raises an error, the panel is stopped. */
static bool call(struct panel *panel, int arguments) {
    if (lua_pcall(panel->L, arguments, LUA_MULTRET, 0) == LUA_OK)
        return true;
    const char *message = lua_tostring(panel->L, -1);
    fprintf(stderr, "panel: %s\n", message ? message : "an error without a message");
    stop(panel);
    return false;
}

/* Runs a script in a new Lua state. The function that START returns stays at index 1 of the stack. */
static bool start(struct panel *panel, const char *source) {
    stop(panel); /* first, since only one state at a time can have the GPIO lines */
    lua_State *L = panel->L = luaL_newstate();
    if (!L)
        return false;
    luaL_openlibs(L);
    lualcd_preload(L);
    luaL_loadstring(L, START);
    lua_pushstring(L, source);
    lua_pushstring(L, panel->path);
    lua_pushstring(L, panel->model);
    lua_pushstring(L, panel->wiring);
    lua_pushcfunction(L, get_parts_made);
    return call(panel, 5);
}

static char *read_file(const char *path) {
    char *text = NULL;
    size_t size = 0;
    FILE *file = fopen(path, "r");
    if (!file || getdelim(&text, &size, '\0', file) < 0) {
        fprintf(stderr, "panel: %s is unreadable or empty\n", path);
        free(text);
        text = NULL;
    }
    if (file)
        fclose(file);
    return text;
}

/* If the new script is broken, the last good one runs again. */
static void reload(struct panel *panel) {
    char *source = read_file(panel->path);
    if (source && start(panel, source)) {
        free(panel->good_source);
        panel->good_source = source;
        return;
    }
    free(source);
    if (!panel->L && panel->good_source)
        start(panel, panel->good_source);
}

/* Lets the panel do what is due, and then waits until it or the program has more to do. */
static void step_and_wait(struct panel *panel, struct pollfd *descriptors) {
    nfds_t count = OWN_DESCRIPTORS;
    int milliseconds = -1;
    lua_State *L = panel->L;
    if (L)
        lua_pushvalue(L, 1);
    if (L && call(panel, 0)) {
        lua_Number seconds = luaL_optnumber(L, 2, 60);
        milliseconds = seconds < 60 ? (int)(seconds * 1000 + 0.999) : 60000;
        for (int i = 3; i <= lua_gettop(L) && count < MOST_DESCRIPTORS; i++)
            descriptors[count++] = (struct pollfd){.fd = (int)lua_tointeger(L, i), .events = POLLIN};
        lua_settop(L, 1);
    }
    poll(descriptors, count, milliseconds);
}

/* The signal handler wakes `poll` through a pair of sockets. signalfd would be shorter, but it needs the
 * signals blocked, and programs that a script starts with io.popen would inherit that. */
static int signal_sockets[2];

static void on_signal(int number) {
    int saved = errno;
    if (write(signal_sockets[1], &number, sizeof number) < 0)
        errno = saved;
}

static int open_signals(void) {
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    if (socketpair(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0, signal_sockets) < 0)
        return -1;
    sigaction(SIGHUP, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    return signal_sockets[0];
}

static int next_signal(int signals) {
    int number = 0;
    return read(signals, &number, sizeof number) > 0 ? number : 0;
}

int main(int argc, char **argv) {
    struct panel panel = {
        .path = argc > 1 ? argv[1] : "panel.lua",
        .model = argc > 2 ? argv[2] : "16x2",
        .wiring = argc > 3 ? argv[3] : "virtual",
    };
    struct pollfd descriptors[MOST_DESCRIPTORS] = {
        [SIGNALS] = {.fd = open_signals(), .events = POLLIN},
        [MACHINE] = {.fd = open_machine(), .events = POLLIN},
    };
    reload(&panel);
    int caught = 0;
    while (caught != SIGINT && caught != SIGTERM) {
        step_and_wait(&panel, descriptors);
        count_parts(descriptors[MACHINE].fd);
        caught = next_signal(descriptors[SIGNALS].fd);
        if (caught == SIGHUP)
            reload(&panel);
    }
    stop(&panel);
    free(panel.good_source);
    return 0;
}
