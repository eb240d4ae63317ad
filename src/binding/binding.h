/* What the C modules share: the demands on Lua, and helpers for objects, arguments and results. */
#ifndef LCD_BINDING_H
#define LCD_BINDING_H

#include <errno.h>
#include <lauxlib.h>
#include <lua.h>
#include <stdint.h>
#include <unistd.h>

#include "bus/clock.h"
#include "bus/error.h"

#if LUA_VERSION_NUM < 504
#error "lualcd needs Lua 5.4, but lua.h is from an older Lua: set LUA_CFLAGS"
#elif LUA_MAXINTEGER < INT64_MAX || LUA_FLOAT_TYPE == LUA_FLOAT_FLOAT
#error "lualcd needs a Lua with 64-bit integers and floats, but luaconf.h sets 32 bits"
#endif

/* Marks a module's luaopen_ function. That function must begin with luaL_checkversion, or with luaL_newlib,
 * which calls it. In a Lua of another version, any other call may crash. */
#define LCD_EXPORT __attribute__((visibility("default")))

LCD_EXPORT int luaopen_lcd_core(lua_State *L);

/* Registers a userdata type. Unless `close` is NULL, it becomes the method close, __close and __gc. */
void lcd_define_type(lua_State *L, const char *name, const luaL_Reg *methods, lua_CFunction close);

/* The user values of every object. LCD_ANCHOR is a Lua value that must live as long as the object does.
 * LCD_THREAD is the background thread that also uses the object (see display/hold.h). */
enum { LCD_ANCHOR = 1, LCD_THREAD, LCD_USER_VALUES = LCD_THREAD };

/* Pushes a userdata filled with zeros, which its type must treat as "closed". Make the object first and open
 * its resource afterwards, so that the resource cannot leak if Lua runs out of memory. */
void *lcd_new_object(lua_State *L, const char *name, size_t size);

/* Whether a __gc function is running. If so, the state may be closing: Lua gives no way to find out. */
bool lcd_is_in_finalizer(lua_State *L);

/* A "late" object is made by a finalizer while the state closes, and Lua never finalizes it. After this call
 * the library finalizes late objects itself. When even that is too late, lcd_new_object raises an error. */
void lcd_expect_late_objects(lua_State *L);

/* Pushes nil, message, errno. */
int lcd_push_error(lua_State *L, const struct lcd_error *error);

/* The next three functions are inline because the modules outside lcd.core use them, and those modules are
 * not linked with binding.c. */

/* Pushes nil, cause. */
static inline int lcd_push_cause(lua_State *L, const char *cause) {
    lua_pushnil(L);
    lua_pushstring(L, cause);
    return 2;
}

/* Writes all of the data, in as many calls as it takes. On a failure it returns false, with errno set. */
static inline bool lcd_write_all(int descriptor, const char *data, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, data + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

/* Raises unless the argument is an integer from min to max. */
static inline int lcd_check_range(lua_State *L, int argument, int min, int max) {
    lua_Integer value = luaL_checkinteger(L, argument);
    if (value < min || value > max)
        luaL_argerror(L, argument, lua_pushfstring(L, "must be from %d to %d", min, max));
    return (int)value;
}

/* Returns table[key], and raises unless it is an integer from min to max. */
int lcd_field_range(lua_State *L, int table, const char *key, int min, int max);

/* Raises unless the value is a string without a zero byte, which would cut a path short. */
const char *lcd_check_path(lua_State *L, int argument);

/* Pushes table[key], and raises unless it is a string without a zero byte. The pointer that is returned is
 * valid while the string stays on the stack. */
const char *lcd_push_string_field(lua_State *L, int table, const char *key);

/* Whether a field is neither nil nor false. */
bool lcd_field_flag(lua_State *L, int table, const char *key);

/* Raises unless the argument is true or false. */
bool lcd_check_flag(lua_State *L, int argument);

/* Converts an argument in seconds to nanoseconds. Raises unless it is from 0 to a day. */
lcd_ns lcd_check_duration(lua_State *L, int argument);

/* These set a field of the table on top of the stack. */
void lcd_set_integer(lua_State *L, const char *key, lua_Integer value);
void lcd_set_flag(lua_State *L, const char *key, bool value);
void lcd_set_string(lua_State *L, const char *key, const char *value);
void lcd_set_bytes(lua_State *L, const char *key, const void *bytes, size_t count);

#endif
