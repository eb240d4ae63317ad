#ifndef LCD_BINDING_SYSTEM_H
#define LCD_BINDING_SYSTEM_H

#include "binding/binding.h"

void lcd_bind_system(lua_State *L);

#endif
