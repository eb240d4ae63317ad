/* The methods that the controllers of graphic modules share. */
#ifndef LCD_BINDING_GRAPHIC_H
#define LCD_BINDING_GRAPHIC_H

#include "binding/display/controller.h"

/* _update(picture, start line, on [, drawn]): the two bitmaps are as they lie on the glass. Without `drawn`,
 * every pixel of the picture counts. */
int lcd_graphic_update_method(lua_State *L);

/* For the controllers whose drivers have `put`: a class's `command`, and the methods command and write. */
bool lcd_put_instruction(lua_State *L, uint8_t code, int next);
int lcd_put_commands_method(lua_State *L);
int lcd_put_data_method(lua_State *L);

#endif
