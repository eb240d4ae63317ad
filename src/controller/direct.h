/* Direct transfers: the instructions, data and reads that a script sends to an HD44780 or a KS0108 through
 * d.controller. They change the wanted state as well as the chip's state. So recovery from a failure brings
 * their effect back, and the next picture undoes it.
 *
 * Each function recovers first if it must, and is retried once. On false, see the bus's error. */
#ifndef LCD_DIRECT_H
#define LCD_DIRECT_H

#include "controller/port.h"

/* The parts of a direct transfer that differ between the two drivers. */
struct lcd_direct_ops {
    /* Makes the chip's present address part of the wanted state. Drawing does not care where the address
     * ends up, but a direct transfer starts there, so a retry must be able to put the address back first. */
    void (*want_address)(struct lcd_port *port, int chip);
    /* How many of `count` bytes can be transferred before the chip's address reaches a place, such as the
     * end of a line, where no datasheet says what comes next. The address is then set again. */
    size_t (*safe_count)(const struct lcd_port *port, int chip, size_t count);
    /* Applies a transfer that the chip has just taken to both states. */
    void (*follow)(struct lcd_port *port, int chip, unsigned transfer);
    /* Reads a safe count of bytes from the wanted address, and moves that address along. */
    bool (*read)(struct lcd_port *port, int chip, uint8_t *bytes, size_t count);
    /* Optional: gives the transfer to send for a script's instruction, where the bare code will not do. */
    unsigned (*transfer_for)(const struct lcd_port *port, uint8_t instruction);
};

bool lcd_direct_command(struct lcd_port *port, lcd_chips chips, uint8_t instruction);
bool lcd_direct_write(struct lcd_port *port, lcd_chips chips, const uint8_t *bytes, size_t count);
bool lcd_direct_read(struct lcd_port *port, int chip, uint8_t *bytes, size_t count);
bool lcd_direct_status(struct lcd_port *port, int chip, uint8_t *status);

/* Pulses RST and brings back the wanted state. */
bool lcd_direct_reset(struct lcd_port *port);

/* For a driver's `read`: sends the instruction `set_address`, discards `dummies` reads, and stores the next
 * `count` reads in `bytes`. */
bool lcd_direct_receive(struct lcd_port *port, int chip, unsigned set_address, int dummies, uint8_t *bytes,
                        size_t count);

#endif
