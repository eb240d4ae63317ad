/* The few system calls that Lua's own library lacks. */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "binding/parts.h"

#define MOST_DESCRIPTORS 1024
#define LONGEST_WAIT 1e9 /* in seconds; small enough to fit in a 32-bit time_t */

static int system_now(lua_State *L) {
    lua_pushnumber(L, (lua_Number)lcd_clock_now() / LCD_SECOND);
    return 1;
}

/* Returns the time of day as os.time does, but including the fraction of a second. */
static int system_wall_time(lua_State *L) {
    struct timespec time = {0};
    clock_gettime(CLOCK_REALTIME, &time);
    lua_pushnumber(L, (lua_Number)time.tv_sec + (lua_Number)time.tv_nsec / LCD_SECOND);
    return 1;
}

static int system_sleep(lua_State *L) {
    lcd_ns duration = lcd_check_duration(L, 1);
    lcd_clock_wait_until(lcd_clock_now() + duration);
    return 0;
}

/* Sleeps until a descriptor is readable, the time is up or a signal arrives. */
static int system_wait(lua_State *L) {
    struct pollfd descriptors[MOST_DESCRIPTORS];
    lua_Number seconds = luaL_checknumber(L, 1);
    int count = lua_gettop(L) - 1;
    luaL_argcheck(L, seconds >= 0, 1, "must be 0 or more");
    luaL_argcheck(L, count <= MOST_DESCRIPTORS, 2, "too many descriptors");
    for (int i = 0; i < count; i++)
        descriptors[i] = (struct pollfd){.fd = lcd_check_range(L, i + 2, 0, INT_MAX), .events = POLLIN};
    lcd_ns time = (lcd_ns)((seconds < LONGEST_WAIT ? seconds : LONGEST_WAIT) * LCD_SECOND);
    struct timespec limit = lcd_clock_timespec(time);
    lua_pushboolean(L, ppoll(descriptors, (nfds_t)count, &limit, NULL) > 0);
    return 1;
}

static int system_terminal_size(lua_State *L) {
    struct winsize size = {0};
    int descriptor = lua_isnoneornil(L, 1) ? STDOUT_FILENO : lcd_check_range(L, 1, 0, STDERR_FILENO);
    if (ioctl(descriptor, TIOCGWINSZ, &size) < 0)
        return 0;
    lua_pushinteger(L, size.ws_col ? size.ws_col : 80);
    lua_pushinteger(L, size.ws_row ? size.ws_row : 24);
    return 2;
}

static int system_pid(lua_State *L) {
    lua_pushinteger(L, getpid());
    return 1;
}

/* call_at(level) returns the fields of debug.getinfo that error messages need. It works even if the host
 * program has removed the debug library. Unlike debug.getinfo, it does not return the called function
 * itself. */
static int system_call_at(lua_State *L) {
    lua_Debug call;
    if (!lua_getstack(L, lcd_check_range(L, 1, 0, INT_MAX), &call))
        return 0;
    lua_getinfo(L, "Sln", &call);
    lua_newtable(L);
    lcd_set_bytes(L, "source", call.source, call.srclen);
    lcd_set_string(L, "what", call.what);
    lcd_set_string(L, "name", call.name ? call.name : "?");
    lcd_set_integer(L, "linedefined", call.linedefined);
    lcd_set_integer(L, "currentline", call.currentline);
    return 1;
}

/* Pushes a table that maps errno names to their numbers. The numbers differ between architectures, so Lua
 * code must not hard-code them. */
static void push_errno_names(lua_State *L) {
    lua_newtable(L);
#define NAME(code) lcd_set_integer(L, #code, code)
    NAME(EACCES);
    NAME(EAGAIN);
    NAME(EBUSY);
    NAME(EFBIG);
    NAME(EINVAL);
    NAME(EIO);
    NAME(ENODEV);
    NAME(ENOENT);
    NAME(ENOTTY);
    NAME(ENXIO);
    NAME(EOPNOTSUPP);
    NAME(EPERM);
    NAME(EREMOTEIO);
    NAME(ETIMEDOUT);
#undef NAME
}

void lcd_bind_system(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"now", system_now},
        {"wall_time", system_wall_time},
        {"pid", system_pid},
        {"call_at", system_call_at},
        {"sleep", system_sleep},
        {"wait", system_wait},
        {"terminal_size", system_terminal_size},
        {NULL, NULL},
    };
    luaL_setfuncs(L, functions, 0);
    push_errno_names(L);
    lua_setfield(L, -2, "errno");
}
