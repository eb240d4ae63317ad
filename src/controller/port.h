/* The parallel interface of the HD44780 and the KS0108: RS, R/W, E and data, shared by up to four chips, each
 * with its own deadline. A controller that speaks I2C itself has the same transfers, without the pins. */
#ifndef LCD_PORT_H
#define LCD_PORT_H

#include "controller/controller.h"

/* A transfer is a byte, with these flags. */
#define LCD_AS_DATA 0x100U /* RS is high */
#define LCD_SLOW 0x200U    /* it takes as long as clear */

typedef unsigned lcd_chips; /* a set: bit 0 is the first chip */

struct lcd_port {
    struct lcd_controller controller;
    const struct lcd_direct_ops *direct; /* see direct.h */
    int chip_count;
    bool has_selects;               /* the chips share one E and have select lines, as KS0108s do */
    lcd_pins select[LCD_MAX_CHIPS]; /* the levels that select each chip */
    bool selects_combine;           /* each chip has a line of its own, so several can listen at once */
    lcd_pins unselected;            /* if so, the levels that select none */
    lcd_ns ready_at[LCD_MAX_CHIPS]; /* when each chip's execution is over */
    /* When E last rose and fell, and when RS, R/W or a select last changed. */
    lcd_ns rose_at, fell_at, control_at;
    bool reset_wanted; /* the next restart pulses RST, where it is wired */
    bool may_poll;     /* the busy flag means nothing until the chips are in step */
};

static inline lcd_chips lcd_port_all(const struct lcd_port *port) {
    return (1U << port->chip_count) - 1;
}

static inline bool lcd_port_has_nibbles(const struct lcd_port *port) {
    return (port->controller.bus->wiring.wired & LCD_DATA) == 0xF0;
}

static inline bool lcd_port_can_share(const struct lcd_port *port) {
    return !port->has_selects || port->selects_combine;
}

/* Brings the pins to rest from any state, pulses RST if that is wanted, and sets how long the next strobe
 * must wait. Returns true if the chips should still be set up and running. It returns false if they may have
 * just started: at opening, after a failure of the bus, and after a reset. */
bool lcd_port_restart(struct lcd_port *port);

/* Gives all chips a single strobe with these levels on the data lines, even on a 4-bit bus. The chips then
 * count as busy for the time `busy`. */
void lcd_port_strobe(struct lcd_port *port, uint8_t lines, lcd_ns busy);

void lcd_port_write(struct lcd_port *port, lcd_chips chips, unsigned transfer);
uint8_t lcd_port_read_data(struct lcd_port *port, int chip);
uint8_t lcd_port_read_status(struct lcd_port *port, int chip); /* does not wait for the chip to be ready */

/* After reading: lowers R/W and drives the data lines again. */
void lcd_port_end_reading(struct lcd_port *port);

#endif
