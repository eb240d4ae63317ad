#ifndef LCD_BINDING_GPIO_H
#define LCD_BINDING_GPIO_H

#include "binding/display/virtual.h"

/* Opens the GPIO lines that a table describes, or the wires to `board` if there is one. */
struct lcd_bus *lcd_open_lines(lua_State *L, int table, struct virtual_board *board,
                               const struct lcd_wiring *wiring, struct lcd_error *error);

#endif
