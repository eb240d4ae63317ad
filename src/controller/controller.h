/* What the controllers share. Each keeps two states: `want`, which the chips should have, and `have`, which
 * they are known to have. An update sends the difference. After a failure `have` is forgotten, so recovery is
 * just a large update. */
#ifndef LCD_CONTROLLER_H
#define LCD_CONTROLLER_H

#include "bus/bus.h"

/* A value in either state. In `have` it means "not known", and in `want` it means "any value will do". */
#define LCD_UNKNOWN (-1)

struct lcd_timing {
    lcd_ns setup, hold;       /* how long other pins must be steady before and after a strobe */
    lcd_ns pulse, cycle;      /* the shortest high or low phase of a strobe, and its shortest period */
    lcd_ns instruction, data; /* the time to execute an instruction, and a byte of data */
    lcd_ns clear;             /* the time to execute clear or home */
    lcd_ns settle;            /* from the busy flag's fall to the next strobe */
    lcd_ns poll;              /* how long the busy flag may outlast execution; 0 for never reading it */
    lcd_ns power_up, reset;
};

struct lcd_controller;

struct lcd_driver {
    lcd_pins idle;     /* the pins that rest high */
    int most_contrast; /* the highest value of the contrast register, if the chips have one */
    /* Makes a picture the wanted state. The picture is this driver's member of the union in struct lcd_frame.
     * Modes that direct instructions have changed go back to their usual values. */
    void (*want)(struct lcd_controller *controller, const void *picture);
    /* Changes only whether the glass is wanted on or off. */
    void (*want_power)(struct lcd_controller *controller, bool on);
    /* Gets the chips in step, even if they are in the middle of a transfer, and forgets `have`. */
    void (*resync)(struct lcd_controller *controller);
    void (*send_difference)(struct lcd_controller *controller);
    /* Optional: sends a script's own instructions or data, without recording their effect in either state. */
    void (*put)(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count);
};

/* How far `have` can be trusted, from least to most. In any state but the last, the next update starts with
 * the driver's `resync`. */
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
    bool keeps;          /* the option `keep`: the module is not cleared at opening */
    lcd_ns refreshed_at; /* on the bus's clock: when the last try to get in step ended */
    bool lit_level;      /* the level of the backlight's pin that lights it */
    bool changed_by_put; /* `put` has changed the chips since the last refresh */
    /* `light_wanted` and `contrast_wanted` say that the script has set the light, or the contrast. */
    bool light_wanted, light_sent, contrast_wanted;
    struct lcd_colour light;
    int16_t contrast; /* from 0 to most_contrast; LCD_UNKNOWN if a potentiometer sets it */
};

/* A function that makes some transfers with the chips. It is run again after a failure, so it must not change
 * the wanted state. */
typedef void lcd_exchange(struct lcd_controller *controller, void *argument);

/* lcd_controller_update sends the difference between the two states, and lcd_controller_run runs an exchange.
 * Both first get the chips in step if necessary. After a failure they try once more, unless the bus was
 * failing already. On false, see bus->error. */
bool lcd_controller_update(struct lcd_controller *controller);
bool lcd_controller_run(struct lcd_controller *controller, lcd_exchange *exchange, void *argument);

/* Sends a script's own instructions or data through the driver's `put`. The next picture is then sent as a
 * refresh, which undoes them. A failure is not retried, since recovery would lose any modes and address that
 * the script had set up for this transfer. */
bool lcd_controller_put(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count);

/* Makes the next update a refresh: `link` is LCD_DOUBTED or LCD_DUE. */
void lcd_controller_doubt(struct lcd_controller *controller, enum lcd_link link);

/* Sets every value to LCD_UNKNOWN. */
void lcd_forget(int16_t *values, size_t count);

/* Whether `want` and `have`, which are `size` cells long, differ at the cell `at` or in the `reach` cells
 * after it. The search stops at a cell that is LCD_UNKNOWN in `want`, since a run of writes must not pass
 * over such a cell. */
bool lcd_differs_within(const int16_t *want, const int16_t *have, int size, int at, int reach);

#endif
