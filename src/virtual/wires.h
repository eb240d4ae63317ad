/* GPIO lines that lead to a simulated module. */
#ifndef VIRTUAL_WIRES_H
#define VIRTUAL_WIRES_H

#include "bus/bus.h"
#include "virtual/module.h"

/* The module must outlive the bus. Only one bus can be open on a module at a time. */
struct lcd_bus *virtual_gpio_open(struct virtual_module *module, const struct lcd_wiring *wiring,
                                  struct lcd_error *error);

#endif
