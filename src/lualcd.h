/* The interface of lualcd for a program that embeds Lua 5.4. Link the program with the flags from `pkg-config
 * --libs lualcd`, and put the flag for Lua's own library after them. */
#ifndef LUALCD_H
#define LUALCD_H

#ifdef __cplusplus
extern "C" {
#endif

struct lua_State;

/* Puts every module, C and Lua, into package.preload. No module runs until a script requires it.
 *
 * It raises an error only if memory runs out, or if the library was built for another version of Lua. It is a
 * lua_CFunction that returns 0, so you can call it through lua_pcall to catch those errors. */
int lualcd_preload(struct lua_State *L);

/* Opens only the module lcd.core, for a program that keeps the library's Lua files on disk. */
int luaopen_lcd_core(struct lua_State *L);

#ifdef __cplusplus
}
#endif

#endif
