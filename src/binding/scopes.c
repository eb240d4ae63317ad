/* The methods of lua/lcd/base/scopes.lua, which gives the rules.
 *
 * The object maps each coroutine to its latest scope. A scope is a table that begins with the fields below.
 */
#include "binding/parts.h"

enum {
    OUTER = 1, /* the coroutine's scope before this one, or nil */
    HEIGHT,    /* how many calls its stack held, up to the one that keeps the scope */
    ORDER,     /* higher for a scope that was entered later */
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

static lua_Integer field_of_top(lua_State *L, int field) {
    lua_rawgeti(L, -1, field);
    lua_Integer value = lua_tointeger(L, -1);
    lua_pop(L, 1);
    return value;
}

/* Whether the scope on top of L's stack is still in a local variable of the call that entered it. Level 0 is
 * never that call: it is this method, or the one that resumed another coroutine. */
static bool is_kept(lua_State *L, lua_State *thread, int height) {
    lua_Debug frame;
    const void *scope = lua_topointer(L, -1);
    int level = height - (int)field_of_top(L, HEIGHT);
    if (level < 1 || !lua_getstack(thread, level, &frame) || !lua_checkstack(thread, 1))
        return false;
    bool kept = false;
    for (int local = 1; !kept && lua_getlocal(thread, &frame, local); local++) {
        kept = lua_topointer(thread, -1) == scope;
        lua_pop(thread, 1);
    }
    return kept;
}

/* The stack ends with a coroutine and its latest scope. Drops those that have ended, there and in the map. */
static void drop_ended(lua_State *L, int height) {
    while (lua_istable(L, -1) && !is_kept(L, lua_tothread(L, -2), height)) {
        lua_rawgeti(L, -1, OUTER);
        lua_replace(L, -2);
        lua_pushvalue(L, -2);
        lua_pushvalue(L, -2);
        lua_rawset(L, 1);
    }
}

/* Its upvalue counts the scopes. */
static int enter(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 1);
    int height = stack_height(L);
    lua_createtable(L, ORDER, 0);
    lua_pushthread(L);
    lua_pushthread(L);
    lua_rawget(L, 1);
    drop_ended(L, height);
    lua_rawseti(L, 2, OUTER);
    lua_pushinteger(L, height - 1);
    lua_rawseti(L, 2, HEIGHT);
    lua_pushinteger(L, lua_tointeger(L, lua_upvalueindex(1)) + 1);
    lua_copy(L, -1, lua_upvalueindex(1));
    lua_rawseti(L, 2, ORDER);
    lua_pushvalue(L, 2);
    lua_rawset(L, 1);
    return 1;
}

static int innermost(lua_State *L) {
    lua_Integer highest = 0;
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_settop(L, 1);
    lua_settop(L, 3); /* the result, and the key for lua_next */
    for (; lua_next(L, 1); lua_pop(L, 1)) {
        if (!lua_isthread(L, -2) || lua_status(lua_tothread(L, -2)) != LUA_OK)
            continue; /* it has yielded or raised, and its stack stays as it was */
        drop_ended(L, stack_height(lua_tothread(L, -2)));
        if (lua_istable(L, -1) && field_of_top(L, ORDER) > highest) {
            highest = field_of_top(L, ORDER);
            lua_copy(L, -1, 2);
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
