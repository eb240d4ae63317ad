#ifndef LCD_BINDING_INPUT_H
#define LCD_BINDING_INPUT_H

#include "binding/binding.h"

void lcd_bind_contacts(lua_State *L);
void lcd_bind_keyboard(lua_State *L);

#endif
