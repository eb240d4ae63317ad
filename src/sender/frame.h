/* A frame is all that a script has asked of a display since the last one. Sending it is one update. */
#ifndef LCD_FRAME_H
#define LCD_FRAME_H

#include "controller/graphic.h"
#include "controller/hd44780.h"
#include "controller/ht1621.h"

struct lcd_frame {
    bool has_picture, has_power, has_light, has_contrast, refresh;
    bool on; /* for has_power, which is used only before the first picture; a picture has its own `on` */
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

/* Resets the frame, so that it asks for no change. Every cell of its HD44780 picture becomes LCD_UNKNOWN. */
void lcd_frame_empty(struct lcd_frame *frame);

/* Moves what `newer` asks for into `frame`, and empties it. */
void lcd_frame_take(struct lcd_frame *frame, struct lcd_frame *newer);

/* Sends the frame, as a refresh if one is due, and empties it. On false, see the bus's error. */
bool lcd_frame_send(struct lcd_frame *frame, const struct lcd_sender *sender);

/* The time since the last refresh, on the bus's clock. */
lcd_ns lcd_since_refresh(const struct lcd_sender *sender);

#endif
