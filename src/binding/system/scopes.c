/* The methods `enter` and `innermost`. lua/lcd/base/scopes.lua explains what a scope is.
 *
 * For both methods, `self` is a table with weak keys that maps each scope to a serial number. A scope that
 * was entered later has a higher number. A scope is itself a table, with the entries THREAD, FUNCTION and
 * HEIGHT. */
#include "binding/parts.h"

enum {
    THREAD = 1, /* the coroutine that entered the scope */
    FUNCTION,   /* the function that called `enter` */
    HEIGHT,     /* the number of calls on that coroutine's stack, up to and including FUNCTION */
};

/* Counts the calls on a coroutine's stack, by a binary search for the deepest level. Trying each level in
 * turn would be slow, because each lua_getstack walks the stack from the top again. */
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

/* Whether the function call that entered a scope is still running, and still has the scope in a local
 * variable.
 *
 * lua_getlocal also lists unused registers, under the name "(temporary)". A scope that has ended may still be
 * in such a register, so temporaries are ignored. But in code without debug information, every variable is
 * named "(temporary)". So in code that has no line numbers, a temporary counts too, provided that the same
 * function is running at the same height of the stack. */
static bool is_kept(const void *scope, lua_State *thread, const void *function, int height) {
    lua_Debug frame;
    int level = stack_height(thread) - height;
    /* Level 0 is the method `innermost` or coroutine.resume, so it cannot be the call that entered the
     * scope. */
    if (level < 1 || !lua_getstack(thread, level, &frame) || !lua_checkstack(thread, 1))
        return false;
    lua_getinfo(thread, "fl", &frame);
    bool same_function = lua_topointer(thread, -1) == function, kept = false;
    lua_pop(thread, 1);
    const char *name = NULL;
    for (int local = 1; same_function && !kept && (name = lua_getlocal(thread, &frame, local)); local++) {
        kept = lua_topointer(thread, -1) == scope && (name[0] != '(' || frame.currentline < 0);
        lua_pop(thread, 1);
    }
    return kept;
}

/* Returns a new scope. The upvalue is the last serial number that was given out. */
static int enter(lua_State *L) {
    lua_Debug caller;
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_createtable(L, HEIGHT, 0);
    lua_pushthread(L);
    lua_rawseti(L, -2, THREAD);
    if (lua_getstack(L, 1, &caller) && lua_getinfo(L, "f", &caller))
        lua_rawseti(L, -2, FUNCTION);
    lua_pushinteger(L, stack_height(L) - 1);
    lua_rawseti(L, -2, HEIGHT);
    lua_pushvalue(L, -1);
    lua_pushinteger(L, lua_tointeger(L, lua_upvalueindex(1)) + 1);
    lua_copy(L, -1, lua_upvalueindex(1));
    lua_rawset(L, 1);
    return 1;
}

/* Returns the newest scope that is in force, or nil. On the way it removes the scopes that have ended. */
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
        lua_geti(L, SCOPE, FUNCTION);
        lua_geti(L, SCOPE, HEIGHT);
        if (lua_status(thread) == LUA_OK &&
            is_kept(lua_topointer(L, SCOPE), thread, lua_topointer(L, -2), (int)lua_tointeger(L, -1))) {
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
