/* The methods that the HD44780 and the KS0108 share. Each takes an optional chip number last: without it, a
 * write goes to every chip and a read comes from the first. */
#ifndef LCD_BINDING_PARALLEL_H
#define LCD_BINDING_PARALLEL_H

#include "binding/display/controller.h"
#include "controller/port.h"

struct lcd_parallel_class {
    struct lcd_class common;
    bool (*command)(struct lcd_port *port, lcd_chips chips, uint8_t instruction);
    bool (*write)(struct lcd_port *port, lcd_chips chips, const uint8_t *bytes, size_t count);
    bool (*read)(struct lcd_port *port, int chip, uint8_t *bytes, size_t count);
    void (*describe_status)(lua_State *L, uint8_t status); /* into the table on top */
};

bool lcd_parallel_command(lua_State *L, uint8_t code, int next);
int lcd_write_method(lua_State *L);
int lcd_read_method(lua_State *L);
int lcd_reset_method(lua_State *L);
int lcd_status_method(lua_State *L);

#endif
