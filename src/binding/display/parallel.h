/* The methods that the HD44780 and the KS0108 share. Each takes an optional chip number last: without it, a
 * write goes to every chip and a read comes from the first. */
#ifndef LCD_BINDING_PARALLEL_H
#define LCD_BINDING_PARALLEL_H

#include "binding/display/controller.h"

bool lcd_parallel_command(lua_State *L, uint8_t code, int next);
int lcd_write_method(lua_State *L);
int lcd_read_method(lua_State *L);
int lcd_reset_method(lua_State *L);

/* The body of a class's method status. `describe` sets fields for the status byte in the table on top. */
int lcd_push_status(lua_State *L, void (*describe)(lua_State *L, uint8_t status));

#endif
