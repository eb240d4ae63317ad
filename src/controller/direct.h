/* Transfers that a user asks for, outside any plan. Each recovers first if it must and is retried once; on
 * false, see the bus's error. */
#ifndef LCD_DIRECT_H
#define LCD_DIRECT_H

#include "controller/port.h"

bool lcd_direct_send(struct lcd_port *port, lcd_chips chips, unsigned flags, const uint8_t *bytes,
                     size_t count);
bool lcd_direct_status(struct lcd_port *port, int chip, uint8_t *status);

/* Sends the address instruction, if not 0, drops `dummies` reads and keeps the next `count`. */
bool lcd_direct_receive(struct lcd_port *port, int chip, unsigned set_address, int dummies, uint8_t *bytes,
                        size_t count);

/* Pulses RST and brings back the wanted state. */
bool lcd_direct_reset(struct lcd_port *port);

#endif
