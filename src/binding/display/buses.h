/* Opens the bus that a Lua table describes: GPIO lines or I2C, real or simulated. */
#ifndef LCD_BINDING_BUSES_H
#define LCD_BINDING_BUSES_H

#include "binding/display/virtual.h"
#include "binding/display/wiring.h"

/* The controller's userdata must be on top of the stack. If the table names a virtual module, the userdata is
 * given a reference to that module, so that the module lives as long as the bus. */
struct lcd_bus *lcd_open_bus(lua_State *L, int table, const struct lcd_wiring *wiring,
                             struct lcd_error *error);

/* Opens a bus on GPIO lines, for lcd_open_bus. If `board` is not NULL, the lines are simulated and lead to
 * that virtual module. The function is in gpio.c. */
struct lcd_bus *lcd_open_lines(lua_State *L, int table, struct virtual_board *board,
                               const struct lcd_wiring *wiring, struct lcd_error *error);

#endif
