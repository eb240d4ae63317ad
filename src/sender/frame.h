/* A frame collects the changes that a script has asked for since the display was last updated: to the
 * picture, power, backlight and contrast. Each update sends one frame. */
#ifndef LCD_FRAME_H
#define LCD_FRAME_H

#include "controller/graphic.h"
#include "controller/hd44780.h"
#include "controller/ht1621.h"

struct lcd_frame {
    bool has_picture, has_power, has_light, has_contrast, refresh;
    /* Whether the display is on, if has_power is set. This is used only until the first picture is sent,
     * since a picture has its own `on`. */
    bool on;
    struct lcd_colour light;
    int contrast;
    union {
        struct hd44780_picture hd44780;
        struct lcd_graphic_picture graphic;
        struct ht1621_picture ht1621;
    } picture;
};

struct lcd_sender {
    struct lcd_controller *controller;
    lcd_ns refresh_every; /* 0 for never */
};

/* Resets the frame, so that it asks for no change. Every cell of its HD44780 picture becomes LCD_UNKNOWN,
 * which means "leave this cell as it is". */
void lcd_frame_empty(struct lcd_frame *frame);

/* Merges the changes in `newer` into `frame`, and empties `newer`. */
void lcd_frame_take(struct lcd_frame *frame, struct lcd_frame *newer);

/* Sends the frame, and empties it. If a refresh is due, everything is sent again, and not only the changes.
 * Returns false on failure, with the cause in the bus's `error`. */
bool lcd_frame_send(struct lcd_frame *frame, const struct lcd_sender *sender);

/* The time since the last refresh, on the bus's clock. */
lcd_ns lcd_since_refresh(const struct lcd_sender *sender);

#endif
