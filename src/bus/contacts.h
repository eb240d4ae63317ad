/* Lines of one GPIO chip, wired to switches: inputs, or the rows of a keypad. */
#ifndef LCD_CONTACTS_H
#define LCD_CONTACTS_H

#include <stdbool.h>
#include <stdint.h>

#include "bus/clock.h"

#define LCD_CONTACTS_MAX 32
#define LCD_EDGES_MAX 1024 /* the longest queue that the kernel keeps for one request */

struct lcd_contacts_config {
    const char *chip, *consumer;
    unsigned offsets[LCD_CONTACTS_MAX], count;
    bool active_low;
    bool biased; /* the lines are pulled to the inactive level */
    bool edges;  /* inputs that report their edges, for which the lines need an interrupt */
    /* For a keypad's rows. The lines are outputs, and start active. While inactive they float, so that two
     * pressed keys cannot short two rows together. */
    bool driven;
};

struct lcd_edge {
    lcd_ns time;   /* on the monotonic clock */
    unsigned line; /* an index into the offsets */
    bool active;   /* after a bounce, this may be the same as in the line's previous edge */
};

struct lcd_contacts;

/* Every call that fails sets errno, and returns NULL, false or -1. In a mask, bit n is offsets[n]. */
struct lcd_contacts *lcd_contacts_open(const struct lcd_contacts_config *config);
void lcd_contacts_close(struct lcd_contacts *contacts);
bool lcd_contacts_get(struct lcd_contacts *contacts, uint32_t *active);
bool lcd_contacts_set(struct lcd_contacts *contacts, uint32_t active);

/* These two are only for lines that were opened with `edges`. */

/* Reads the edges that are waiting, without blocking, and returns their number. Each line's edges come oldest
 * first. If the kernel's queue has overflowed, some edges are missing, but each line's last edge still gives
 * its present level. */
int lcd_contacts_edges(struct lcd_contacts *contacts, struct lcd_edge edges[LCD_EDGES_MAX]);

/* The descriptors that turn readable when an edge waits. Returns their number. */
unsigned lcd_contacts_descriptors(struct lcd_contacts *contacts, int descriptors[LCD_CONTACTS_MAX]);

#endif
