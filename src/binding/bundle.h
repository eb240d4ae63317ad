/* The modules that liblcd.a carries. bundle.sh writes the list. */
#ifndef LCD_BINDING_BUNDLE_H
#define LCD_BINDING_BUNDLE_H

#include <lua.h>

struct lcd_module {
    const char *name;
    lua_CFunction open;          /* of a C module */
    const char *chunk_name;      /* of a Lua module: "@" and its file's name */
    const unsigned char *source; /* not bytecode, which would suit only the machine that made it */
    size_t size;
};

/* It ends with one that has no name. */
extern const struct lcd_module lcd_bundle[];

#endif
