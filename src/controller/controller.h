/* What the controllers share: each keeps the state that is wanted and the state that its chips have,
 * and sends the difference. After a failure it forgets what they have, so recovery is just a large update. */
#ifndef LCD_CONTROLLER_H
#define LCD_CONTROLLER_H

#include "bus/bus.h"

/* In what a chip has: not known. In what is wanted: any value will do. */
#define LCD_UNKNOWN (-1)

struct lcd_timing {
    lcd_ns setup, hold;       /* of other pins, before and after a strobe */
    lcd_ns pulse, cycle;      /* each phase of a strobe, and both together */
    lcd_ns instruction, data; /* execution */
    lcd_ns clear;             /* execution of clear and home */
    lcd_ns settle;            /* from the busy flag's fall to the next strobe */
    lcd_ns poll;              /* how long the busy flag may outlast execution; 0 for never reading it */
    lcd_ns power_up, reset;
};

struct lcd_controller;

struct lcd_driver {
    lcd_pins idle;     /* the pins that rest high */
    int most_contrast; /* where the chips have a register for it */
    /* Wants a picture, in the driver's own form, with the modes of ordinary drawing. */
    void (*want)(struct lcd_controller *controller, const void *picture);
    /* Wants the glass on or off, whatever its RAM holds. */
    void (*want_power)(struct lcd_controller *controller, bool on);
    /* Ends whatever the chips were in the middle of, and forgets what they have. */
    void (*resync)(struct lcd_controller *controller);
    void (*send_difference)(struct lcd_controller *controller);
    /* Optional: sends a user's own instructions or data, and takes no note of what they change. */
    void (*put)(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count);
};

/* How far the chips can be trusted, from least to most. */
enum lcd_link {
    LCD_NEW,     /* nothing sent yet */
    LCD_LOST,    /* the bus failed, and the module may have been without power */
    LCD_DOUBTED, /* the script has asked for a refresh */
    LCD_DUE,     /* it is time for a refresh, though nothing is known to be wrong */
    LCD_IN_STEP,
};

struct lcd_controller {
    const struct lcd_driver *driver;
    struct lcd_bus *bus;
    struct lcd_timing timing;
    enum lcd_link link;
    bool keeps;          /* what the module shows at the start is left as it is */
    lcd_ns refreshed_at; /* on the bus's clock: when the last try to get in step ended */
    bool lit_level;      /* of the backlight's pin */
    bool overruled;      /* `put` has changed the chips since the last refresh */
    bool light_wanted, light_sent, contrast_wanted;
    struct lcd_colour light;
    int16_t contrast; /* from 0 to the driver's most; LCD_UNKNOWN where a potentiometer sets it */
};

/* One exchange with the chips. It may be run twice, so it leaves the wanted state alone. */
typedef void lcd_exchange(struct lcd_controller *controller, void *argument);

/* These recover first if they must, and try once more after a new failure. On false, see bus->error. */
bool lcd_controller_update(struct lcd_controller *controller);
bool lcd_controller_run(struct lcd_controller *controller, lcd_exchange *exchange, void *argument);

/* A direct transfer through the driver's `put`. The next picture undoes it, by being sent as a refresh. It is
 * not tried again after a failure, since recovery would lose the modes and the address that it relies on. */
bool lcd_controller_put(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count);

/* Makes the next update a refresh: `link` is LCD_DOUBTED or LCD_DUE. */
void lcd_controller_doubt(struct lcd_controller *controller, enum lcd_link link);

void lcd_forget(int16_t *values, size_t count);

/* Whether a memory of `size` cells differs at cell `at`, or in the `reach` cells after it. The search ends at
 * a cell that nobody has set, which must not be written. */
bool lcd_differs_within(const int16_t *want, const int16_t *have, int size, int at, int reach);

#endif
