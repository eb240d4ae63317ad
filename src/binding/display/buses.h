/* From a table that describes a wiring to an open bus. */
#ifndef LCD_BINDING_BUSES_H
#define LCD_BINDING_BUSES_H

#include "binding/display/virtual.h"
#include "binding/display/wiring.h"

/* Opens the bus that a table describes. The object on top of the stack keeps a virtual module alive. */
struct lcd_bus *lcd_open_bus(lua_State *L, int table, const struct lcd_wiring *wiring,
                             struct lcd_error *error);

/* The part of lcd_open_bus that is in gpio.c. It opens real GPIO lines, or with `board` simulated ones. */
struct lcd_bus *lcd_open_lines(lua_State *L, int table, struct virtual_board *board,
                               const struct lcd_wiring *wiring, struct lcd_error *error);

#endif
