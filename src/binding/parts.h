/* The parts of lcd.core. Each adds its functions and constants to the table on top of the stack. */
#ifndef LCD_BINDING_PARTS_H
#define LCD_BINDING_PARTS_H

#include "binding/binding.h"

void lcd_bind_bitmap(lua_State *L);
void lcd_bind_child(lua_State *L);
void lcd_bind_contacts(lua_State *L);
void lcd_bind_files(lua_State *L);
void lcd_bind_gpio(lua_State *L);
void lcd_bind_hd44780(lua_State *L);
void lcd_bind_ht1621(lua_State *L);
void lcd_bind_iconv(lua_State *L);
void lcd_bind_keyboard(lua_State *L);
void lcd_bind_ks0108(lua_State *L);
void lcd_bind_oled(lua_State *L);
void lcd_bind_pins(lua_State *L);
void lcd_bind_scopes(lua_State *L);
void lcd_bind_signals(lua_State *L);
void lcd_bind_st7920(lua_State *L);
void lcd_bind_stream(lua_State *L);
void lcd_bind_system(lua_State *L);
void lcd_bind_virtual(lua_State *L);

#endif
