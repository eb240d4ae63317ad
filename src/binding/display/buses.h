/* From a table that describes a wiring to an open bus. */
#ifndef LCD_BINDING_BUSES_H
#define LCD_BINDING_BUSES_H

#include "binding/display/wiring.h"
#include "bus/bus.h"

/* Opens the bus that a table describes. The object on top of the stack keeps a virtual module alive. */
struct lcd_bus *lcd_open_bus(lua_State *L, int table, const struct lcd_wiring *wiring,
                             struct lcd_error *error);

#endif
