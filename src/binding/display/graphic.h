/* The methods that the controllers of graphic modules share. */
#ifndef LCD_BINDING_GRAPHIC_H
#define LCD_BINDING_GRAPHIC_H

#include "binding/display/controller.h"

/* _update(picture, start line, on [, drawn]): sends a picture. `drawn` is an optional mask: only the pixels
 * that are set in the mask need be sent. The caller has already applied the display's rotation to both
 * bitmaps. */
int lcd_graphic_update_method(lua_State *L);

/* These functions send a script's own bytes to an OLED or an ST7920, through the driver's `put`.
 * lcd_put_instruction is for the field `command` of struct lcd_class. The other two are the Lua methods
 * command(byte, ...) and write(bytes). */
bool lcd_put_instruction(lua_State *L, uint8_t code, int next);
int lcd_put_commands_method(lua_State *L);
int lcd_put_data_method(lua_State *L);

#endif
