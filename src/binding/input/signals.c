/* Catches SIGTERM and SIGHUP, and reports each signal as a byte in a pipe, which a loop can wait on. A signal
 * handler belongs to the whole process, so this file keeps its state in global variables. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "binding/parts.h"

#define LISTENER "lcd.core.Signals"

static struct {
    int number;
    const char *name;
    struct sigaction before;
} caught[] = {{.number = SIGTERM, .name = "SIGTERM"}, {.number = SIGHUP, .name = "SIGHUP"}};
#define CAUGHT (sizeof caught / sizeof *caught)

struct listener {
    pid_t owner; /* 0 once closed */
    int pipe[2];
    struct listener *_Atomic next;
};

static struct listener *_Atomic listeners;
static atomic_int handlers_running;
static pthread_mutex_t changing = PTHREAD_MUTEX_INITIALIZER; /* a host may have a Lua state in each thread */

/* Writes the signal's index in `caught` to the pipe of every listener that this process has opened. Returns
 * whether any listener was told. A listener whose pipe is full of unread signals (EAGAIN) counts as told. */
static bool tell_listeners(unsigned char index) {
    bool heard = false;
    handlers_running++;
    for (const struct listener *listener = listeners; listener; listener = listener->next)
        if (listener->owner == getpid())
            heard |= write(listener->pipe[1], &index, 1) == 1 || errno == EAGAIN;
    handlers_running--;
    return heard;
}

/* The signal handler, which passes the signal on to the listeners. A forked child inherits this handler, but
 * has no listener of its own, and must not swallow the signal. So if no listener was told, the handler
 * restores the signal's earlier action and raises the signal again. */
static void on_signal(int number) {
    int saved = errno;
    for (size_t i = 0; i < CAUGHT; i++)
        if (caught[i].number == number && !tell_listeners((unsigned char)i)) {
            sigaction(number, &caught[i].before, NULL);
            raise(number);
        }
    errno = saved;
}

static int signals_open(lua_State *L) {
    struct listener *listener = lcd_new_object(L, LISTENER, sizeof *listener);
    if (pipe2(listener->pipe, O_CLOEXEC | O_NONBLOCK) < 0)
        return luaL_fileresult(L, false, "signals");
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    listener->owner = getpid();
    pthread_mutex_lock(&changing);
    listener->next = listeners;
    listeners = listener;
    for (size_t i = 0; i < CAUGHT; i++)
        sigaction(caught[i].number, &action, listener->next ? NULL : &caught[i].before);
    pthread_mutex_unlock(&changing);
    lua_pushinteger(L, listener->pipe[0]);
    return 2;
}

static int signals_close(lua_State *L) {
    struct listener *listener = luaL_checkudata(L, 1, LISTENER);
    if (!listener->owner)
        return 0;
    pthread_mutex_lock(&changing);
    if (listeners == listener && !listener->next) /* the last listener restores the earlier actions */
        for (size_t i = 0; i < CAUGHT; i++)
            sigaction(caught[i].number, &caught[i].before, NULL);
    struct listener *_Atomic *link = &listeners;
    while (*link != listener)
        link = &(*link)->next;
    *link = listener->next;
    pthread_mutex_unlock(&changing);
    /* Before closing the pipe, wait for any signal handler in another thread, which might still be writing to
     * the pipe. A forked child does not wait, because it has no other threads. */
    while (listener->owner == getpid() && handlers_running > 0)
        sched_yield();
    close(listener->pipe[0]);
    close(listener->pipe[1]);
    listener->owner = 0;
    return 0;
}

static int signals_read(lua_State *L) {
    const struct listener *listener = luaL_checkudata(L, 1, LISTENER);
    luaL_argcheck(L, listener->owner, 1, "closed");
    unsigned char index = 0;
    bool arrived = read(listener->pipe[0], &index, 1) == 1 && index < CAUGHT;
    lua_pushstring(L, arrived ? caught[index].name : NULL);
    return 1;
}

static int sigint_is_default(lua_State *L) {
    struct sigaction action;
    lua_pushboolean(L, sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == SIG_DFL);
    return 1;
}

void lcd_bind_signals(lua_State *L) {
    static const luaL_Reg methods[] = {{"read", signals_read}, {NULL, NULL}};
    static const luaL_Reg functions[] = {
        {"signals", signals_open},
        {"sigint_is_default", sigint_is_default},
        {NULL, NULL},
    };
    lcd_define_type(L, LISTENER, methods, signals_close);
    luaL_setfuncs(L, functions, 0);
}
