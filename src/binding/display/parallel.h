/* The methods that the HD44780 and the KS0108 share. Except for reset, their last argument is an optional
 * chip number. Without a number, a write goes to every chip, and a read comes from chip 1. */
#ifndef LCD_BINDING_PARALLEL_H
#define LCD_BINDING_PARALLEL_H

#include "binding/display/controller.h"

bool lcd_parallel_command(lua_State *L, uint8_t code, int next);
int lcd_write_method(lua_State *L);
int lcd_read_method(lua_State *L);

/* Implements the Lua method reset() for any driver whose struct starts with a struct lcd_port, so also for
 * the ST7920. */
int lcd_reset_method(lua_State *L);

/* Implements the Lua method status([chip]): reads the chip's status byte, and pushes a table. `describe`
 * decodes the byte into fields of that table, which is on top of the stack. */
int lcd_push_status(lua_State *L, void (*describe)(lua_State *L, uint8_t status));

#endif
