#include "controller/controller.h"

static void send_difference(struct lcd_controller *controller, void *unused) {
    (void)unused;
    controller->driver->send_difference(controller);
    lcd_bus_set(controller->bus, 0, LCD_BACKLIGHT, controller->backlight_level ? LCD_BACKLIGHT : 0);
}

static bool attempt(struct lcd_controller *controller, lcd_exchange *exchange, void *argument) {
    if (controller->link != LCD_IN_STEP) {
        controller->driver->resync(controller);
        send_difference(controller, NULL);
    }
    exchange(controller, argument);
    lcd_bus_flush(controller->bus);
    controller->link = controller->bus->error.code ? LCD_LOST : LCD_IN_STEP;
    return controller->link == LCD_IN_STEP;
}

bool lcd_controller_run(struct lcd_controller *controller, lcd_exchange *exchange, void *argument) {
    bool known_outage = controller->link == LCD_LOST;
    if (attempt(controller, exchange, argument))
        return true;
    return !known_outage && attempt(controller, exchange, argument);
}

bool lcd_controller_update(struct lcd_controller *controller) {
    return lcd_controller_run(controller, send_difference, NULL);
}

void lcd_controller_doubt(struct lcd_controller *controller) {
    if (controller->link == LCD_IN_STEP)
        controller->link = LCD_DOUBTED;
}

void lcd_forget(int16_t *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        values[i] = LCD_UNKNOWN;
}
