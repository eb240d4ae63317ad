/* The parts of lcd.core that stand for displays: the controllers, their buses and the virtual modules. */
#ifndef LCD_BINDING_HARDWARE_H
#define LCD_BINDING_HARDWARE_H

#include "binding/binding.h"
#include "bus/bus.h"

void lcd_bind_hardware(lua_State *L);

/* Each adds its constructor to the table on top of the stack. */
void lcd_bind_hd44780(lua_State *L);
void lcd_bind_ks0108(lua_State *L);
void lcd_bind_ht1621(lua_State *L);
void lcd_bind_virtual(lua_State *L);

/* Reads the `lines` field of a table, as in { rs = 25, e1 = 24, d4 = 23 }. */
void lcd_field_wiring(lua_State *L, int table, struct lcd_wiring *wiring);

/* Opens the bus that a table describes. The object on top of the stack keeps a virtual module alive. */
struct lcd_bus *lcd_open_bus(lua_State *L, int table, const struct lcd_wiring *wiring,
                             struct lcd_error *error);

#endif
