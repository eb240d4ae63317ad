/* What a spec in Lua cannot do to a display's thread: fork beside it, run out of memory, and close the state
 * that loaded it. */
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define ROUNDS 20
#define SECONDS_UNTIL_HUNG 120

/* Each child is forked while an update is under way. It draws, waits and closes, and none of that may block.
 */
static const char script[] = "d = assert(require('lcd').open('8x1', 'background refresh=0.001 "
                             "virtual.real_time virtual.live=false'))\n"
                             "d:row(1, 'parent')\n"
                             "if in_child() then\n"
                             "  assert(d:row(1, 'child').error:find 'forked child')\n"
                             "  assert(not d:sync() and not pcall(d.controller.clear, d.controller))\n"
                             "  return d:close()\n"
                             "end\n"
                             "assert(d:sync().virtual:text() == 'parent  ' and #d.virtual:breaches() == 0)\n"
                             "d:row(1, 'last')";

/* Memory runs out at the first allocation of some calls that hold the controller, then at the second, and so
 * on. */
static const char starving_script[] =
    "local d <close> = assert(require('lcd').open('8x1', 'background read virtual.live=false'))\n"
    "local function calls() return d:sync(), d.controller:status(), d.controller:_chip(1), tostring(d) end\n"
    "calls()\n"
    "for allocations = 0, math.huge do\n"
    "  local text = ('%08d'):format(allocations)\n"
    "  local finished = run_with(allocations, coroutine.create(calls))\n"
    "  assert(d:row(1, text).virtual:text() == text, 'the display froze')\n"
    "  if finished then return assert(allocations > 10) end\n"
    "end";

/* `left` counts the allocations that may still succeed; below 0 there is no limit. */
static void *allocate(void *left, void *block, size_t old_size, size_t size) {
    lua_Integer *allocations = left;
    if (size == 0) {
        free(block);
        return NULL;
    }
    if (block && size <= old_size)
        return realloc(block, size);
    if (*allocations == 0)
        return NULL;
    *allocations -= 1;
    return realloc(block, size);
}

/* run_with(allocations, coroutine): whether it came to its end. */
static int run_with(lua_State *L) {
    void *left = NULL;
    int results = 0;
    lua_getallocf(L, &left);
    *(lua_Integer *)left = luaL_checkinteger(L, 1);
    lua_pushboolean(L, lua_resume(lua_tothread(L, 2), L, 0, &results) == LUA_OK);
    *(lua_Integer *)left = -1;
    return 1;
}

/* The parent returns only once the child has ended well. */
static int in_child(lua_State *L) {
    int status = 1;
    pid_t child = fork();
    if (child == 0)
        alarm(SECONDS_UNTIL_HUNG);
    else if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
        return luaL_error(L, "the child failed");
    lua_pushboolean(L, child == 0);
    return 1;
}

int main(void) {
    pid_t parent = getpid();
    alarm(SECONDS_UNTIL_HUNG);
    for (int round = 0; round < ROUNDS && getpid() == parent; round++) {
        lua_Integer allocations = -1;
        lua_State *L = lua_newstate(allocate, &allocations);
        luaL_openlibs(L);
        lua_register(L, "in_child", in_child);
        lua_register(L, "run_with", run_with);
        if (luaL_dostring(L, round == 0 ? starving_script : script) != LUA_OK) {
            fprintf(stderr, "%s\n", lua_tostring(L, -1));
            return 1;
        }
        lua_close(L); /* with the parent's display open, and its thread at work */
    }
    return 0;
}
