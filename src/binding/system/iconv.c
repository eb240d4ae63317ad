/* Older fonts number their glyphs by a character set from before Unicode, such as KOI8-R. This file finds a
 * character's code in such a set. */
#include <iconv.h>
#include <stdint.h>

#include "binding/parts.h"

/* encode(charset, character) converts a UTF-8 character to its bytes in that character set. It returns
 * nothing if the set does not have exactly that character. */
static int iconv_encode(lua_State *L) {
    char encoded[8], *output = encoded;
    size_t left = 0, room = sizeof encoded;
    const char *charset = luaL_checkstring(L, 1);
    char *input = (char *)luaL_checklstring(L, 2, &left); /* iconv only reads it */
    iconv_t converter = iconv_open(charset, "UTF-8");
    if ((intptr_t)converter == -1)
        return 0;
    /* iconv may hold a letter back in case an accent follows. The second call flushes that letter. */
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
