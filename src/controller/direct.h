/* Direct transfers are the instructions, writes and reads that a script sends to an HD44780 or a KS0108
 * through d.controller. Their effect is recorded in `want` as well as in `have`. So the effect is restored
 * after a failure of the bus, and lasts until the next picture replaces `want`.
 *
 * Each function first refreshes the chips if necessary, and tries once more if the bus fails. It returns
 * false on failure, and the bus's `error` then has the reason. */
#ifndef LCD_DIRECT_H
#define LCD_DIRECT_H

#include "controller/port.h"

/* The parts of a direct transfer that differ between the HD44780's driver and the KS0108's. */
struct lcd_direct_ops {
    /* Copies the chip's present address into `want`, unless `want` has an address already. A picture usually
     * leaves the wanted address unset. But a direct transfer starts at the present address, and the copy lets
     * a retry start from the same address after a failure. */
    void (*want_address)(struct lcd_port *port, int chip);
    /* Returns how many of `count` bytes can be transferred in a row. The run stops where no datasheet says
     * what the next address is, such as at the end of a line. The caller must set the address again before
     * going on. */
    size_t (*safe_count)(const struct lcd_port *port, int chip, size_t count);
    /* Records, in both `want` and `have`, the effect of a transfer that was just sent to the chip. */
    void (*follow)(struct lcd_port *port, int chip, unsigned transfer);
    /* Reads `count` bytes from the wanted address, and advances that address. `count` must be within the
     * limit that `safe_count` gives. */
    bool (*read)(struct lcd_port *port, int chip, uint8_t *bytes, size_t count);
    /* Optional: adjusts a script's instruction before it is sent, for example by adding the flag LCD_SLOW.
     * Without this function, the instruction is sent as it is. */
    unsigned (*transfer_for)(const struct lcd_port *port, uint8_t instruction);
};

bool lcd_direct_command(struct lcd_port *port, lcd_chips chips, uint8_t instruction);
bool lcd_direct_write(struct lcd_port *port, lcd_chips chips, const uint8_t *bytes, size_t count);
bool lcd_direct_read(struct lcd_port *port, int chip, uint8_t *bytes, size_t count);
bool lcd_direct_status(struct lcd_port *port, int chip, uint8_t *status);

/* Resets the chips with a pulse on RST, and then sends them the whole wanted state again. */
bool lcd_direct_reset(struct lcd_port *port);

/* For a driver's `read`: sends the instruction `set_address`, discards `dummies` reads, and stores the next
 * `count` reads in `bytes`. */
bool lcd_direct_receive(struct lcd_port *port, int chip, unsigned set_address, int dummies, uint8_t *bytes,
                        size_t count);

#endif
