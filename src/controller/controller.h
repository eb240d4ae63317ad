/* The code that all the drivers share. A driver keeps two copies of its chips' RAM and registers: `want` is
 * the state that the chips should have, and `have` is the state that they are known to have. An update sends
 * the difference. A refresh is an update that first resynchronises the chips and forgets `have`, so that
 * everything is sent again. Recovery from a failure is simply a refresh. */
#ifndef LCD_CONTROLLER_H
#define LCD_CONTROLLER_H

#include "bus/bus.h"

/* A special value for a cell or a register. In `have` it means "not known", and in `want` it means "any value
 * will do". */
#define LCD_UNKNOWN (-1)

struct lcd_timing {
    lcd_ns setup, hold;       /* how long other pins must be steady before and after a strobe */
    lcd_ns pulse, cycle;      /* the shortest high or low phase of a strobe, and its shortest period */
    lcd_ns instruction, data; /* the time to execute an instruction, and a byte of data */
    lcd_ns clear;             /* the time to execute clear or home */
    lcd_ns settle;            /* the wait between the busy flag's fall and the next strobe */
    /* How long to go on polling the busy flag after an instruction should have finished. If this is 0, the
     * flag is never polled. */
    lcd_ns poll;
    lcd_ns power_up, reset;
};

struct lcd_controller;

struct lcd_driver {
    lcd_pins idle;     /* the pins that are high between transfers */
    int most_contrast; /* the highest value of the contrast register, if the chips have one */
    /* Stores a picture in `want`. `picture` points to this driver's member of the union in struct lcd_frame.
     * If the script has changed modes of the chip through d.controller, `want` gets the usual modes again. */
    void (*want)(struct lcd_controller *controller, const void *picture);
    /* Records in `want` whether the screen should be on or off, and changes nothing else. */
    void (*want_power)(struct lcd_controller *controller, bool on);
    /* Resynchronises the chips, so that they read the next transfer correctly even if the last transfer was
     * interrupted. It also forgets `have`. */
    void (*resync)(struct lcd_controller *controller);
    void (*send_difference)(struct lcd_controller *controller);
    /* Optional: sends instructions or data that the script has given to d.controller. Their effect is not
     * recorded in `want` or `have`. */
    void (*put)(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count);
};

/* How much `have` can be trusted, from least to most. Unless the value is LCD_IN_STEP, the next update is a
 * refresh, and starts with the driver's `resync`. */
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
    bool keeps; /* the option `keep`: the module is not cleared at opening */
    /* The time, on the bus's clock, at which the last refresh ended, whether or not it succeeded. */
    lcd_ns refreshed_at;
    bool lit_level;      /* true if a high level on the backlight's pin switches the light on */
    bool changed_by_put; /* the driver's `put` has sent the script's own bytes since the last refresh */
    /* `light_wanted` is true once the script has set the backlight, and `contrast_wanted` once it has set the
     * contrast. `light_sent` is true if the present value of `light` has been sent. */
    bool light_wanted, light_sent, contrast_wanted;
    struct lcd_colour light;
    int16_t contrast; /* from 0 to most_contrast; LCD_UNKNOWN if a potentiometer sets it */
};

/* An exchange is a function that writes to the chips or reads from them. If the bus fails, lcd_controller_run
 * can call the exchange a second time, so the exchange must not change `want`. */
typedef void lcd_exchange(struct lcd_controller *controller, void *argument);

/* lcd_controller_update sends the difference between `want` and `have`. lcd_controller_run calls `exchange`.
 * Both first refresh the chips if necessary. If the bus fails, they try once more, unless the previous call
 * had failed too. They return false on failure, and bus->error then has the reason. */
bool lcd_controller_update(struct lcd_controller *controller);
bool lcd_controller_run(struct lcd_controller *controller, lcd_exchange *exchange, void *argument);

/* Sends a script's own instructions or data through the driver's `put`. The next picture is then sent as a
 * refresh, which undoes their effect. A transfer that fails is not retried, because a retry would start with
 * a refresh. That refresh would reset any modes and address that the script had set up for this transfer. */
bool lcd_controller_put(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count);

/* Makes the next update a refresh. `link` gives the reason, and is LCD_DOUBTED or LCD_DUE. */
void lcd_controller_doubt(struct lcd_controller *controller, enum lcd_link link);

/* Sets every value to LCD_UNKNOWN. */
void lcd_forget(int16_t *values, size_t count);

/* Returns whether the arrays `want` and `have`, which are `size` cells long, differ anywhere from the cell
 * `at` to the cell `at + reach`. The search stops early at a cell that is LCD_UNKNOWN in `want`. There is no
 * value to write to such a cell, so a run of consecutive writes has to end before it. */
bool lcd_differs_within(const int16_t *want, const int16_t *have, int size, int at, int reach);

#endif
