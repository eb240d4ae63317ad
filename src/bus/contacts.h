/* Contacts are lines of one GPIO chip that are wired to switches. They are either inputs, or outputs that
 * drive the rows of a keypad. */
#ifndef LCD_CONTACTS_H
#define LCD_CONTACTS_H

#include <stdbool.h>
#include <stdint.h>

#include "bus/clock.h"

#define LCD_CONTACTS_MAX 32
#define LCD_EDGES_MAX 1024 /* the most edges that the kernel can queue for one request of lines */

struct lcd_contacts_config {
    const char *chip, *consumer;
    unsigned offsets[LCD_CONTACTS_MAX], count;
    bool active_low;
    bool biased; /* the lines are pulled to the inactive level */
    bool edges;  /* the lines report their edges; this needs lines that can raise an interrupt */
    /* For a keypad's rows. The lines are outputs, and start active. While inactive they float, so that two
     * pressed keys cannot short two rows together. */
    bool driven;
};

struct lcd_edge {
    lcd_ns time;   /* on the monotonic clock */
    unsigned line; /* an index into the offsets */
    bool active;   /* the level after the edge; a bouncing switch may give the same level twice in a row */
};

struct lcd_contacts;

/* A function that fails sets errno, and returns NULL, false or -1. In the masks named `active`, bit n is for
 * the line offsets[n]. */
struct lcd_contacts *lcd_contacts_open(const struct lcd_contacts_config *config);
void lcd_contacts_close(struct lcd_contacts *contacts);
bool lcd_contacts_get(struct lcd_contacts *contacts, uint32_t *active);
bool lcd_contacts_set(struct lcd_contacts *contacts, uint32_t active);

/* The next two functions are only for lines that were opened with `edges`. */

/* Reads the edges that are waiting, without blocking, and returns their number. Each line's edges come oldest
 * first. If the kernel's queue has overflowed, some edges are missing, but each line's last edge still gives
 * its present level. */
int lcd_contacts_edges(struct lcd_contacts *contacts, struct lcd_edge edges[LCD_EDGES_MAX]);

/* Fills the array with the file descriptors that become readable when there is an edge to read, and returns
 * how many there are. */
unsigned lcd_contacts_descriptors(struct lcd_contacts *contacts, int descriptors[LCD_CONTACTS_MAX]);

#endif
