/* The modules that liblcd.a carries. bundle.sh writes the list. */
#ifndef LCD_BINDING_BUNDLE_H
#define LCD_BINDING_BUNDLE_H

#include <lua.h>

struct lcd_module {
    const char *name;
    lua_CFunction open;          /* for a C module: its luaopen_ function */
    const char *chunk_name;      /* for a Lua module: "@" and its file's name */
    const unsigned char *source; /* as text, since bytecode would not suit a cross build */
    size_t size;
};

/* The last entry has NULL as its name. */
extern const struct lcd_module lcd_bundle[];

#endif
