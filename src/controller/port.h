/* The parallel interface of the HD44780 and the KS0108, with the pins RS, R/W, E and data. Up to four chips
 * share a port, which tracks when each chip will be ready. A controller that speaks I2C itself uses this code
 * too, but its bytes go straight to the bus and no pins are set. */
#ifndef LCD_PORT_H
#define LCD_PORT_H

#include "controller/controller.h"

/* A transfer is one write to a chip. It is stored as the byte to write, ORed with any of these flags. */
#define LCD_AS_DATA 0x100U /* the byte is data and not an instruction, so RS is high */
#define LCD_SLOW 0x200U    /* the instruction takes as long to execute as "clear" does */

typedef unsigned lcd_chips; /* a set of chips, with bit 0 for the first chip */

struct lcd_port {
    struct lcd_controller controller;
    const struct lcd_direct_ops *direct; /* see direct.h */
    int chip_count;
    bool has_selects;               /* the chips share one E and have select lines, as KS0108s do */
    lcd_pins select[LCD_MAX_CHIPS]; /* for each chip, the levels of the select lines that select it */
    bool selects_combine;           /* each chip has its own select line, so several can be selected */
    lcd_pins unselected;            /* with `selects_combine`: the levels that select no chip */
    lcd_ns ready_at[LCD_MAX_CHIPS]; /* the time at which each chip finishes its last instruction */
    /* The times at which E last rose, E last fell, and RS, R/W or a select line last changed. */
    lcd_ns rose_at, fell_at, control_at;
    bool reset_wanted; /* the next lcd_port_restart will pulse RST, if that pin is wired */
    bool may_poll;     /* the chips have been resynchronised, so their busy flags can be trusted */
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

/* Sets the pins to their idle levels from any state, pulses RST if `reset_wanted` is set, and works out how
 * long the next strobe must wait. Returns true if the chips should still be set up and running. Returns false
 * if they may have just started: at opening, after a failure of the bus, and after a reset. */
bool lcd_port_restart(struct lcd_port *port);

/* Puts `lines` on the data lines, and strobes E once for all chips. On a 4-bit bus, that sends only the high
 * nibble. The chips then count as busy for the time `busy`. */
void lcd_port_strobe(struct lcd_port *port, uint8_t lines, lcd_ns busy);

void lcd_port_write(struct lcd_port *port, lcd_chips chips, unsigned transfer);
uint8_t lcd_port_read_data(struct lcd_port *port, int chip);
uint8_t lcd_port_read_status(struct lcd_port *port, int chip); /* does not wait for the chip to be ready */

/* Call this after reading. It lowers R/W, and makes the data lines outputs again. */
void lcd_port_end_reading(struct lcd_port *port);

#endif
