/* Two threads, each with a Lua state and a display of its own. It links the core alone, without the bundle.
 */
#include <lauxlib.h>
#include <lua.h>
#include <lualcd.h>
#include <lualib.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>

#define PANELS 2

static const char script[] = "local model = ...\n"
                             "local d <close> = assert(require('lcd').open(model))\n"
                             "for count = 1, 200 do d:row(1, model):row(2, 'count ' .. count) end\n"
                             "return tostring(d)";

struct panel {
    const char *model;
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
        panel->ok = lua_pcall(L, 1, 1, 0) == LUA_OK;
    }
    fprintf(panel->ok ? stdout : stderr, "%s\n", lua_tostring(L, -1));
    lua_close(L);
    return NULL;
}

int main(void) {
    struct panel panels[PANELS] = {{.model = "16x2"}, {.model = "20x4"}};
    for (int i = 0; i < PANELS; i++) {
        if (pthread_create(&panels[i].thread, NULL, run_panel, &panels[i]) != 0)
            return 1;
    }
    for (int i = 0; i < PANELS; i++)
        pthread_join(panels[i].thread, NULL);
    return panels[0].ok && panels[1].ok ? 0 : 1;
}
