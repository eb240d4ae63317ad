/* What the parts of lcd.core share. */
#ifndef LCD_BINDING_H
#define LCD_BINDING_H

#include <lauxlib.h>
#include <lua.h>

#include "bus/clock.h"
#include "bus/error.h"

#define LCD_EXPORT __attribute__((visibility("default")))

LCD_EXPORT int luaopen_lcd_core(lua_State *L);

/* Registers a userdata type. `close`, if any, serves as the close method, __close and __gc. */
void lcd_define_type(lua_State *L, const char *name, const luaL_Reg *methods, lua_CFunction close);

/* The user values of an object: what it keeps alive, and the thread that shares it (see hold.h). */
enum { LCD_ANCHOR = 1, LCD_THREAD, LCD_USER_VALUES = LCD_THREAD };

/* Pushes a zeroed userdata, which must count as closed: it takes its resource only once Lua owns it. */
void *lcd_new_object(lua_State *L, const char *name, size_t size);

/* Lua does not tell whether a finalizer runs because the state is closing, so any of them may be the last. */
bool lcd_is_in_finalizer(lua_State *L);

/* Lua never finalizes an object that a finalizer makes while the state closes. After this call the library
 * does, and lcd_new_object raises where it cannot. */
void lcd_expect_late_objects(lua_State *L);

/* Pushes nil, message, errno. */
int lcd_push_error(lua_State *L, const struct lcd_error *error);

/* Raises unless the value is an integer from min to max. It is inline for the modules that are apart from
 * lcd.core. */
static inline int lcd_check_range(lua_State *L, int argument, int min, int max) {
    lua_Integer value = luaL_checkinteger(L, argument);
    if (value < min || value > max)
        luaL_argerror(L, argument, lua_pushfstring(L, "must be from %d to %d", min, max));
    return (int)value;
}

/* The same for a field. */
int lcd_field_range(lua_State *L, int table, const char *key, int min, int max);

/* Raises unless the value is a string without a zero byte, which would cut a path short. */
const char *lcd_check_path(lua_State *L, int argument);

/* Pushes a field that must be such a string. It is valid while it stays on the stack. */
const char *lcd_push_string_field(lua_State *L, int table, const char *key);

/* Whether a field is neither nil nor false. */
bool lcd_field_flag(lua_State *L, int table, const char *key);

bool lcd_check_flag(lua_State *L, int argument);

/* Seconds, from 0 to a day. */
lcd_ns lcd_check_duration(lua_State *L, int argument);

/* These set a field of the table on top of the stack. */
void lcd_set_integer(lua_State *L, const char *key, lua_Integer value);
void lcd_set_flag(lua_State *L, const char *key, bool value);
void lcd_set_string(lua_State *L, const char *key, const char *value);
void lcd_set_bytes(lua_State *L, const char *key, const void *bytes, size_t count);

#endif
