/* The list of the modules that are built into liblcd.a. bundle.sh generates the C file that defines it. */
#ifndef LCD_BINDING_BUNDLE_H
#define LCD_BINDING_BUNDLE_H

#include <lua.h>

struct lcd_module {
    const char *name;
    lua_CFunction open;          /* for a C module: its luaopen_ function */
    const char *chunk_name;      /* for a Lua module: "@" and its file's name */
    const unsigned char *source; /* Lua source, since bytecode might not load on a cross build's target */
    size_t size;
};

/* The last entry has NULL as its name. */
extern const struct lcd_module lcd_bundle[];

#endif
