/* Reads a module's wiring from a Lua table: for each pin, the GPIO line or the bit of an I2C expander that it
 * is connected to. */
#ifndef LCD_BINDING_WIRING_H
#define LCD_BINDING_WIRING_H

#include "binding/binding.h"
#include "bus/pins.h"

/* Reads the `lines` field of a table, as in { rs = 25, e1 = 24, d4 = 23 }. */
void lcd_field_wiring(lua_State *L, int table, struct lcd_wiring *wiring);

/* Reads an optional field that is a mask of an I2C expander's port bits. Returns 0 if the field is absent. */
unsigned lcd_field_port_bits(lua_State *L, int table, const char *key);

#endif
