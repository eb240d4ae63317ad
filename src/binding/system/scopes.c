/* The methods of lua/lcd/base/scopes.lua, which gives the rules.
 *
 * The object maps each scope, weakly, to a number that is higher for one entered later. A scope is a table
 * that begins with the fields below. */
#include "binding/parts.h"

enum {
    THREAD = 1, /* the coroutine that entered it */
    HEIGHT,     /* how many calls its stack held, up to the one that keeps the scope */
};

/* Lua finds a level by walking down to it, so a binary search is quicker than counting. */
static int stack_height(lua_State *thread) {
    lua_Debug frame;
    int height = 0, step = 32;
    while (lua_getstack(thread, height + step - 1, &frame)) {
        height += step;
        step *= 2;
    }
    while (step /= 2)
        height += lua_getstack(thread, height + step - 1, &frame) ? step : 0;
    return height;
}

/* Whether a scope is still in a local variable of the call that entered it. Level 0 is never that call: it is
 * this method, or the one that resumed another coroutine. */
static bool is_kept(const void *scope, lua_State *thread, int height) {
    lua_Debug frame;
    int level = stack_height(thread) - height;
    if (level < 1 || !lua_getstack(thread, level, &frame) || !lua_checkstack(thread, 1))
        return false;
    bool kept = false;
    for (int local = 1; !kept && lua_getlocal(thread, &frame, local); local++) {
        kept = lua_topointer(thread, -1) == scope;
        lua_pop(thread, 1);
    }
    return kept;
}

/* Its upvalue counts the scopes. */
static int enter(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_createtable(L, HEIGHT, 0);
    lua_pushthread(L);
    lua_rawseti(L, -2, THREAD);
    lua_pushinteger(L, stack_height(L) - 1);
    lua_rawseti(L, -2, HEIGHT);
    lua_pushvalue(L, -1);
    lua_pushinteger(L, lua_tointeger(L, lua_upvalueindex(1)) + 1);
    lua_copy(L, -1, lua_upvalueindex(1));
    lua_rawset(L, 1);
    return 1;
}

/* It forgets the ended scopes that it meets. */
static int innermost(lua_State *L) {
    enum { RESULT = 2, SCOPE, ORDER };
    lua_Integer highest = 0;
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 1);
    for (lua_settop(L, SCOPE); lua_next(L, 1); lua_settop(L, SCOPE)) {
        if (lua_tointeger(L, ORDER) <= highest || lua_geti(L, SCOPE, THREAD) != LUA_TTHREAD)
            continue;
        lua_State *thread = lua_tothread(L, -1);
        if (lua_status(thread) == LUA_YIELD)
            continue;
        lua_geti(L, SCOPE, HEIGHT);
        if (lua_status(thread) == LUA_OK &&
            is_kept(lua_topointer(L, SCOPE), thread, (int)lua_tointeger(L, -1))) {
            highest = lua_tointeger(L, ORDER);
            lua_copy(L, SCOPE, RESULT);
        } else {
            lua_pushvalue(L, SCOPE);
            lua_pushnil(L);
            lua_rawset(L, 1);
        }
    }
    return 1;
}

void lcd_bind_scopes(lua_State *L) {
    static const luaL_Reg methods[] = {{"enter", enter}, {"innermost", innermost}, {NULL, NULL}};
    lua_newtable(L);
    lua_pushinteger(L, 0);
    luaL_setfuncs(L, methods, 1);
    lua_setfield(L, -2, "scope_methods");
}
