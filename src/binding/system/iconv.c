/* Characters in the character sets from before Unicode, by which older fonts number their glyphs. */
#include <iconv.h>
#include <stdint.h>

#include "binding/parts.h"

static int iconv_encode(lua_State *L) {
    char encoded[8], *output = encoded;
    size_t left = 0, room = sizeof encoded;
    const char *charset = luaL_checkstring(L, 1);
    char *input = (char *)luaL_checklstring(L, 2, &left); /* iconv only reads it */
    iconv_t converter = iconv_open(charset, "UTF-8");
    if ((intptr_t)converter == -1)
        return 0;
    /* The second call gives a letter that was held back in case an accent should follow. */
    bool exact = iconv(converter, &input, &left, &output, &room) == 0 &&
                 iconv(converter, NULL, NULL, &output, &room) == 0;
    iconv_close(converter);
    if (!exact)
        return 0;
    lua_pushlstring(L, encoded, sizeof encoded - room);
    return 1;
}

void lcd_bind_iconv(lua_State *L) {
    static const luaL_Reg functions[] = {{"encode", iconv_encode}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
}
