/* The few system calls that Lua's own library lacks. */
#include <errno.h>
#include <limits.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "binding/parts.h"

static int system_now(lua_State *L) {
    lua_pushnumber(L, (lua_Number)lcd_clock_now() / LCD_SECOND);
    return 1;
}

static int system_sleep(lua_State *L) {
    lcd_ns duration = lcd_check_duration(L, 1);
    lcd_clock_wait_until(lcd_clock_now() + duration);
    return 0;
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

/* What errors need of debug.getinfo, which a host may withhold. It gives no access to the function. */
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

/* The numbers differ between architectures, so Lua must not spell them out. */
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
        {"pid", system_pid},
        {"call_at", system_call_at},
        {"sleep", system_sleep},
        {"terminal_size", system_terminal_size},
        {NULL, NULL},
    };
    luaL_setfuncs(L, functions, 0);
    push_errno_names(L);
    lua_setfield(L, -2, "errno");
}
