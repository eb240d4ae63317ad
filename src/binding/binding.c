#include "binding/binding.h"

#include <math.h>
#include <string.h>

/* The registry's key for the list of objects that may be "late", oldest first. A late object is made by a
 * finalizer while the state closes, so Lua will never finalize it. */
#define LATE "lcd.core.late"

void lcd_define_type(lua_State *L, const char *name, const luaL_Reg *methods, lua_CFunction close) {
    luaL_newmetatable(L, name);
    lua_newtable(L);
    luaL_setfuncs(L, methods, 0);
    if (close) {
        lua_pushcfunction(L, close);
        lua_setfield(L, -2, "close");
        lua_pushcfunction(L, close);
        lua_setfield(L, -3, "__close");
        lua_pushcfunction(L, close);
        lua_setfield(L, -3, "__gc");
    }
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}

bool lcd_is_in_finalizer(lua_State *L) {
    return lua_gc(L, LUA_GCISRUNNING) < 0;
}

/* Calls __gc on each object in the list of late objects, newest first. This function is the list's own __gc,
 * and the list is in the registry, so it runs only when the state closes. The list is complete by then: it
 * was made when lcd.core was loaded, and Lua finalizes all newer objects before it. */
static int finalize_late_objects(lua_State *L) {
    lua_pushnil(L);
    lua_setfield(L, LUA_REGISTRYINDEX, LATE);
    for (lua_Integer index = (lua_Integer)lua_rawlen(L, 1); index > 0; index--) {
        lua_rawgeti(L, 1, index);
        luaL_callmeta(L, 2, "__gc");
        lua_settop(L, 1);
    }
    return 0;
}

void lcd_expect_late_objects(lua_State *L) {
    if (lcd_is_in_finalizer(L)) /* the state may be closing, and then the list's __gc would never run */
        return;
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LATE);
    lua_newtable(L);
    lua_pushcfunction(L, finalize_late_objects);
    lua_setfield(L, -2, "__gc");
    lua_setmetatable(L, -2);
    lua_pop(L, 1);
}

/* Called with a new object on top of the stack. If a finalizer is running and the object has a __gc, this
 * adds the object to the list of late objects, because the state may be closing. If no finalizer is running,
 * this empties the list: the state is not closing, so Lua will finalize the listed objects itself. */
static void note_if_late(lua_State *L) {
    int object = lua_gettop(L), list = object + 1;
    bool listing = lua_getfield(L, LUA_REGISTRYINDEX, LATE) == LUA_TTABLE;
    lua_Integer count = (lua_Integer)lua_rawlen(L, list);
    if (!lcd_is_in_finalizer(L)) {
        for (; count > 0; count--) {
            lua_pushnil(L);
            lua_rawseti(L, list, count);
        }
    } else if (luaL_getmetafield(L, object, "__gc") != LUA_TNIL) {
        if (!listing)
            luaL_error(L, "too late to open anything: the Lua state may be closing");
        lua_pushvalue(L, object);
        lua_rawseti(L, list, count + 1);
    }
    lua_settop(L, object);
}

void *lcd_new_object(lua_State *L, const char *name, size_t size) {
    void *object = memset(lua_newuserdatauv(L, size, LCD_USER_VALUES), 0, size);
    luaL_setmetatable(L, name);
    note_if_late(L);
    return object;
}

int lcd_push_error(lua_State *L, const struct lcd_error *error) {
    lcd_push_cause(L, error->message);
    lua_pushinteger(L, error->code);
    return 3;
}

int lcd_field_range(lua_State *L, int table, const char *key, int min, int max) {
    int is_integer = 0;
    lua_getfield(L, table, key);
    lua_Integer value = lua_tointegerx(L, -1, &is_integer);
    if (!is_integer || value < min || value > max)
        luaL_error(L, "%s must be an integer from %d to %d", key, min, max);
    lua_pop(L, 1);
    return (int)value;
}

const char *lcd_check_path(lua_State *L, int argument) {
    size_t length = 0;
    const char *path = luaL_checklstring(L, argument, &length);
    luaL_argcheck(L, strlen(path) == length, argument, "contains a zero byte");
    return path;
}

const char *lcd_push_string_field(lua_State *L, int table, const char *key) {
    if (lua_getfield(L, table, key) != LUA_TSTRING)
        luaL_error(L, "%s must be a string", key);
    return lcd_check_path(L, lua_gettop(L));
}

bool lcd_field_flag(lua_State *L, int table, const char *key) {
    lua_getfield(L, table, key);
    bool flag = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return flag;
}

bool lcd_check_flag(lua_State *L, int argument) {
    luaL_checktype(L, argument, LUA_TBOOLEAN);
    return lua_toboolean(L, argument);
}

lcd_ns lcd_check_duration(lua_State *L, int argument) {
    lua_Number seconds = luaL_checknumber(L, argument);
    luaL_argcheck(L, seconds >= 0 && seconds <= 86400, argument, "must be from 0 to 86400 seconds");
    return llround(seconds * LCD_SECOND);
}

void lcd_set_integer(lua_State *L, const char *key, lua_Integer value) {
    lua_pushinteger(L, value);
    lua_setfield(L, -2, key);
}

void lcd_set_flag(lua_State *L, const char *key, bool value) {
    lua_pushboolean(L, value);
    lua_setfield(L, -2, key);
}

void lcd_set_string(lua_State *L, const char *key, const char *value) {
    lcd_set_bytes(L, key, value, strlen(value));
}

void lcd_set_bytes(lua_State *L, const char *key, const void *bytes, size_t count) {
    lua_pushlstring(L, bytes, count);
    lua_setfield(L, -2, key);
}
