#ifndef LCD_BINDING_BITMAP_H
#define LCD_BINDING_BITMAP_H

#include "binding/binding.h"
#include "canvas/bitmap.h"

struct lcd_bitmap *lcd_check_bitmap(lua_State *L, int argument);

#endif
