#ifndef LCD_BINDING_VIRTUAL_I2C_H
#define LCD_BINDING_VIRTUAL_I2C_H

#include "binding/binding.h"
#include "virtual/i2c.h"

/* Puts a simulated module on I2C, as the table at index 1 says. */
void lcd_configure_virtual_i2c(lua_State *L, struct virtual_i2c *bus, struct virtual_module *module);

#endif
