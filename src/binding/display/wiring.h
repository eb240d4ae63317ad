/* Reads from a table which line or port bit leads to which pin of a module. */
#ifndef LCD_BINDING_WIRING_H
#define LCD_BINDING_WIRING_H

#include "binding/binding.h"
#include "bus/pins.h"

/* Reads the `lines` field of a table, as in { rs = 25, e1 = 24, d4 = 23 }. */
void lcd_field_wiring(lua_State *L, int table, struct lcd_wiring *wiring);

/* Reads an optional field that is a set of an expander's port bits. */
unsigned lcd_field_port_bits(lua_State *L, int table, const char *key);

#endif
