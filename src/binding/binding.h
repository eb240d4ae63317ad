/* Shared by all the C modules: checks of Lua's version and number types, and helpers for objects, arguments
 * and results. */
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

/* Exports a module's luaopen_ function. That function must begin with luaL_checkversion, or with luaL_newlib,
 * which calls it. If the wrong version of Lua has loaded the module, luaL_checkversion raises an error,
 * whereas any other call into Lua might crash. */
#define LCD_EXPORT __attribute__((visibility("default")))

LCD_EXPORT int luaopen_lcd_core(lua_State *L);

/* Registers a userdata type. If `close` is not NULL, it is used for the method `close`, for __close and for
 * __gc. */
void lcd_define_type(lua_State *L, const char *name, const luaL_Reg *methods, lua_CFunction close);

/* The indices of the user values that every object's userdata has. LCD_ANCHOR is for a Lua value that must
 * live as long as the object does. LCD_THREAD is for the background thread that also uses the object (see
 * display/hold.h). */
enum { LCD_ANCHOR = 1, LCD_THREAD, LCD_USER_VALUES = LCD_THREAD };

/* Pushes a new userdata of the type `name`, filled with zeros. Each type must treat all zeros as "closed".
 * Make the object first and open its resource afterwards, so that the resource cannot leak if Lua runs out of
 * memory. */
void *lcd_new_object(lua_State *L, const char *name, size_t size);

/* Whether a __gc function is running. The cause may be an ordinary collection, or the closing of the Lua
 * state. Lua gives no way to tell which. */
bool lcd_is_in_finalizer(lua_State *L);

/* Makes the library finalize "late" objects. An object is late if a finalizer makes it while the state is
 * closing; Lua itself never finalizes such an object. Once the library has finalized the late objects,
 * lcd_new_object raises an error instead of making another object that has a __gc. */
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

/* Writes all of the data, repeating write() after a partial or interrupted write. On a failure it returns
 * false, with errno set. */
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

/* Returns an argument that is an integer from min to max. Any other value raises an error. */
static inline int lcd_check_range(lua_State *L, int argument, int min, int max) {
    lua_Integer value = luaL_checkinteger(L, argument);
    if (value < min || value > max)
        luaL_argerror(L, argument, lua_pushfstring(L, "must be from %d to %d", min, max));
    return (int)value;
}

/* Returns table[key] if it is an integer from min to max. Any other value raises an error. */
int lcd_field_range(lua_State *L, int table, const char *key, int min, int max);

/* Returns a string argument. It raises an error if the string contains a zero byte, because the system would
 * take that byte for the end of the path. */
const char *lcd_check_path(lua_State *L, int argument);

/* Pushes table[key] and returns it as a C string, which is valid while the value stays on the stack. It
 * raises an error if the value is not a string, or contains a zero byte. */
const char *lcd_push_string_field(lua_State *L, int table, const char *key);

/* Whether table[key] is true in Lua's sense: neither nil nor false. */
bool lcd_field_flag(lua_State *L, int table, const char *key);

/* Returns a boolean argument. Any other type raises an error. */
bool lcd_check_flag(lua_State *L, int argument);

/* Converts an argument in seconds to nanoseconds. It raises an error if the time is negative or over a
 * day. */
lcd_ns lcd_check_duration(lua_State *L, int argument);

/* These set a field of the table on top of the stack. */
void lcd_set_integer(lua_State *L, const char *key, lua_Integer value);
void lcd_set_flag(lua_State *L, const char *key, bool value);
void lcd_set_string(lua_State *L, const char *key, const char *value);
void lcd_set_bytes(lua_State *L, const char *key, const void *bytes, size_t count);

#endif
