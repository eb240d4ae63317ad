#ifndef LCD_BINDING_VIRTUAL_H
#define LCD_BINDING_VIRTUAL_H

#include "binding/binding.h"
#include "virtual/i2c.h"
#include "virtual/wires.h"

/* The userdata for a simulated module. The module's own struct, whose size depends on the kind of chip,
 * follows this struct in the same block of memory. */
struct virtual_board {
    struct virtual_module *module;
    const struct virtual_class *class;
    struct virtual_i2c i2c;
    lcd_ns module_starts_here[];
};

struct virtual_class {
    const char *name;
    const struct virtual_kind *kind;
    /* Reads the module's settings from the table at stack index 1. NULL for a chip without settings. */
    void (*configure)(lua_State *L, struct virtual_module *module);
    /* Writes the state of one chip into the table on top of the stack. */
    void (*describe)(lua_State *L, const struct virtual_module *module, int chip);
};

/* A class for each family of chips. The list ends with an entry whose name is NULL. */
extern const struct virtual_class VIRTUAL_CLASSES[];

/* Connects a module to a simulated I2C bus, with the settings in the table at stack index 1. The function is
 * in virtual_chips.c. */
void lcd_configure_virtual_i2c(lua_State *L, struct virtual_i2c *bus, struct virtual_module *module);

struct virtual_board *lcd_check_virtual(lua_State *L, int argument);

#endif
