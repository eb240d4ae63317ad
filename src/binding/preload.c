/* Defines lualcd_preload, which exists only in liblcd.a. No other file of the library refers to this file. So
 * if a program does not call lualcd_preload, the linker leaves out this file and the bundled modules. */
#include <lauxlib.h>

#include "binding/bundle.h"
#include "lualcd.h"

/* The loader of a Lua module. Its upvalue is the module's index in lcd_bundle. */
static int run_source(lua_State *L) {
    const struct lcd_module *module = &lcd_bundle[lua_tointeger(L, lua_upvalueindex(1))];
    if (luaL_loadbufferx(L, (const char *)module->source, module->size, module->chunk_name, "t") != LUA_OK)
        return lua_error(L);
    lua_pushstring(L, module->name);
    lua_call(L, 1, 1);
    return 1;
}

int lualcd_preload(lua_State *L) {
    luaL_checkversion(L);
    luaL_checkstack(L, 3, NULL);
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    for (int i = 0; lcd_bundle[i].name; i++) {
        if (lcd_bundle[i].open) {
            lua_pushcfunction(L, lcd_bundle[i].open);
        } else {
            lua_pushinteger(L, i);
            lua_pushcclosure(L, run_source, 1);
        }
        lua_setfield(L, -2, lcd_bundle[i].name);
    }
    lua_pop(L, 1);
    return 0;
}
