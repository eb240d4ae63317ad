/* An update of HD44780s or KS0108s has two stages. First each chip gets a plan, which is the list of the
 * transfers that it needs. Then the plans are sent interleaved, so that one chip is written to while the
 * others are busy. */
#ifndef LCD_PLAN_H
#define LCD_PLAN_H

#include "controller/port.h"

/* Long enough to rewrite a whole KS0108. Each of its 8 pages needs 2 transfers for the address and 64 for the
 * data, and its registers need 4 more. */
#define LCD_LONGEST_PLAN 600

struct lcd_plan {
    int length, sent;
    uint16_t transfers[LCD_LONGEST_PLAN];
};

/* The layout of a RAM that is written through an address counter. It is made of lines, which start
 * `line_stride` addresses apart and have `line_length` cells. The unused addresses between lines are called
 * holes. */
struct lcd_memory {
    unsigned set_address; /* the instruction that sets the counter */
    int size;             /* the number of addresses, holes included */
    int line_length, line_stride;
    bool wraps; /* true if the counter is known to go from the end of a line to the start of the next */
};

/* Returns the address after `address` if `step` is 1, or the address before it if `step` is -1. Holes are
 * skipped, so the end of a line is followed by the start of the next line. */
int lcd_memory_next(const struct lcd_memory *memory, int address, int step);

/* Like lcd_memory_next, but predicts where the chip's own address counter goes. Returns LCD_UNKNOWN if no
 * datasheet says, as at the end of a line in a memory without `wraps`. */
int lcd_memory_step(const struct lcd_memory *memory, int address, int step);

void lcd_plan_add(struct lcd_plan *plan, unsigned transfer);

/* If a register does not have the wanted value, adds the transfer `instruction | want`, and updates
 * `*have`. */
void lcd_plan_register(struct lcd_plan *plan, unsigned instruction, int16_t want, int16_t *have);

bool lcd_cells_differ(const int16_t *want, const int16_t *have, int count);

/* Adds the quickest sequence of transfers that gives the RAM the contents `want`, and updates `have` and
 * `*counter` to match. A cell that is LCD_UNKNOWN in both `want` and `have` is never written, since it might
 * show something that another program has drawn. */
void lcd_plan_memory(struct lcd_plan *plan, const struct lcd_port *port, const struct lcd_memory *memory,
                     const int16_t *want, int16_t *have, int16_t *counter);

/* Sends the plans, and then empties them. `plans` is an array with a plan for each of the port's chips. */
void lcd_plan_send(struct lcd_plan *plans, struct lcd_port *port);

#endif
