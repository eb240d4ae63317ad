/* Runs a Lua file with what a spec cannot do: close other states, fail their allocations, and fork. */
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shortage.h"

static int fail_after(lua_State *L) {
    allowed = (long)luaL_checkinteger(L, 1);
    return 0;
}

/* As with fork, but the parent goes on only once the worker has ended. */
static int is_worker(lua_State *L) {
    fflush(NULL);
    pid_t worker = fork();
    if (worker > 0)
        waitpid(worker, NULL, 0);
    lua_pushboolean(L, worker == 0);
    return 1;
}

/* Runs code in a new state and closes that. Returns the error, if there was one. */
static int in_state(lua_State *L) {
    pid_t before = getpid();
    lua_State *other = lua_newstate(allocate, NULL);
    luaL_openlibs(other);
    lua_register(other, "fail_after", fail_after);
    lua_register(other, "is_worker", is_worker);
    lua_pushstring(L, luaL_dostring(other, luaL_checkstring(L, 1)) ? lua_tostring(other, -1) : NULL);
    lua_close(other);
    allowed = NO_LIMIT;
    if (getpid() != before)
        _exit(0);
    return 1;
}

int main(int count, char **arguments) {
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    lua_register(L, "in_state", in_state);
    bool failed = count != 2 || luaL_dofile(L, arguments[1]);
    if (failed)
        fprintf(stderr, "%s\n", lua_tostring(L, -1));
    lua_close(L);
    return failed;
}
