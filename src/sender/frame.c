#include "sender/frame.h"

void lcd_frame_empty(struct lcd_frame *frame) {
    frame->has_picture = frame->has_power = frame->has_light = frame->has_contrast = frame->refresh = false;
    for (int chip = 0; chip < LCD_MAX_CHIPS; chip++) {
        lcd_forget(frame->picture.hd44780.chips[chip].ddram, HD44780_DDRAM_SIZE);
        lcd_forget(frame->picture.hd44780.chips[chip].cgram, HD44780_CGRAM_SIZE);
    }
}

void lcd_frame_take(struct lcd_frame *frame, struct lcd_frame *newer) {
    if (newer->has_picture)
        frame->picture = newer->picture;
    if (newer->has_power)
        frame->on = newer->on;
    if (newer->has_light)
        frame->light = newer->light;
    if (newer->has_contrast)
        frame->contrast = newer->contrast;
    frame->has_picture |= newer->has_picture;
    frame->has_power |= newer->has_power;
    frame->has_light |= newer->has_light;
    frame->has_contrast |= newer->has_contrast;
    frame->refresh |= newer->refresh;
    lcd_frame_empty(newer);
}

lcd_ns lcd_since_refresh(const struct lcd_sender *sender) {
    return lcd_bus_now(sender->controller->bus) - sender->controller->refreshed_at;
}

bool lcd_frame_send(struct lcd_frame *frame, const struct lcd_sender *sender) {
    struct lcd_controller *controller = sender->controller;
    if (frame->has_power)
        controller->driver->want_power(controller, frame->on);
    if (frame->has_picture)
        controller->driver->want(controller, &frame->picture);
    if (frame->has_light) {
        controller->light = frame->light;
        controller->light_wanted = true;
        controller->light_sent = false;
    }
    if (frame->has_contrast && controller->contrast != LCD_UNKNOWN)
        controller->contrast = (int16_t)frame->contrast;
    controller->contrast_wanted |= frame->has_contrast;
    frame->refresh |= controller->changed_by_put && (frame->has_picture || frame->has_power);
    if (frame->refresh || (sender->refresh_every && lcd_since_refresh(sender) >= sender->refresh_every))
        lcd_controller_doubt(controller, frame->refresh ? LCD_DOUBTED : LCD_DUE);
    lcd_frame_empty(frame);
    return lcd_controller_update(controller);
}
