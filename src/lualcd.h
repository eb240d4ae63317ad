/* lualcd for a program that embeds Lua 5.4. Link it with what `pkg-config --libs lualcd` says, and then Lua.
 */
#ifndef LUALCD_H
#define LUALCD_H

#ifdef __cplusplus
extern "C" {
#endif

struct lua_State;

/* Puts every module, C and Lua, into package.preload. None runs before it is required. It raises only when
 * memory runs out, and returns 0, so that it can be called through lua_pcall. */
int lualcd_preload(struct lua_State *L);

/* The module lcd.core alone, for a program that keeps the Lua files on disk. */
int luaopen_lcd_core(struct lua_State *L);

#ifdef __cplusplus
}
#endif

#endif
