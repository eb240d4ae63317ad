/* A C program with the core linked in: two threads, each with a Lua state and a display of its own.
 *
 *     make build/host && LUA_PATH_5_4='lua/?.lua;lua/?/init.lua' build/host ["i2c=1" ["i2c=1 address=0x26"]]
 */
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>

#define PANELS 2

int luaopen_lcd_core(lua_State *L);

static const char script[] = "local model, wiring = ...\n"
                             "local d <close> = assert(require('lcd').open(model, wiring))\n"
                             "for count = 1, 200 do d:row(1, model):row(2, 'count ' .. count) end\n"
                             "return tostring(d)";

struct panel {
    const char *model, *wiring;
    pthread_t thread;
    bool ok;
};

static void *run_panel(void *argument) {
    struct panel *panel = argument;
    lua_State *L = luaL_newstate();
    if (!L)
        return NULL;
    luaL_openlibs(L);
    luaL_requiref(L, "lcd.core", luaopen_lcd_core, 0);
    if (luaL_loadstring(L, script) == LUA_OK) {
        lua_pushstring(L, panel->model);
        lua_pushstring(L, panel->wiring);
        panel->ok = lua_pcall(L, 2, 1, 0) == LUA_OK;
    }
    fprintf(panel->ok ? stdout : stderr, "%s\n", lua_tostring(L, -1));
    lua_close(L);
    return NULL;
}

int main(int argc, char **argv) {
    struct panel panels[PANELS] = {{.model = "16x2"}, {.model = "20x4"}};
    for (int i = 0; i < PANELS; i++) {
        panels[i].wiring = i + 1 < argc ? argv[i + 1] : "virtual";
        if (pthread_create(&panels[i].thread, NULL, run_panel, &panels[i]) != 0)
            return 1;
    }
    for (int i = 0; i < PANELS; i++)
        pthread_join(panels[i].thread, NULL);
    return panels[0].ok && panels[1].ok ? 0 : 1;
}
