#include "controller/controller.h"

static void send_light(struct lcd_controller *controller) {
    struct lcd_bus *bus = controller->bus;
    struct lcd_colour light = controller->light;
    if (!controller->light_wanted || controller->light_sent || bus->error.code)
        return;
    bool lit = light.red || light.green || light.blue;
    if (bus->ops->light)
        bus->ops->light(bus, light);
    else
        lcd_bus_set(bus, 0, LCD_BACKLIGHT, lit == controller->lit_level ? LCD_BACKLIGHT : 0);
    controller->light_sent = true;
}

static void send_difference(struct lcd_controller *controller, void *unused) {
    (void)unused;
    controller->driver->send_difference(controller);
    send_light(controller);
}

/* Makes one attempt to run `exchange`. If a refresh is needed, it first resynchronises the chips and sends
 * them the whole wanted state. Returns true if no call to the bus failed. */
static bool attempt(struct lcd_controller *controller, lcd_exchange *exchange, void *argument) {
    bool refreshing = controller->link != LCD_IN_STEP;
    if (refreshing) {
        controller->light_sent = controller->changed_by_put = false;
        controller->driver->resync(controller);
        send_difference(controller, NULL);
    }
    exchange(controller, argument);
    lcd_bus_flush(controller->bus);
    /* The time is noted when the refresh ends. On a slow bus, a refresh can last longer than the interval
     * between refreshes. If the interval were counted from the start of the refresh, the next refresh would
     * always be due. */
    if (refreshing)
        controller->refreshed_at = lcd_bus_now(controller->bus);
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

bool lcd_controller_put(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count) {
    if (controller->link != LCD_IN_STEP && !lcd_controller_update(controller))
        return false;
    controller->driver->put(controller, data, bytes, count);
    lcd_bus_flush(controller->bus);
    controller->changed_by_put = true;
    controller->link = controller->bus->error.code ? LCD_LOST : LCD_IN_STEP;
    return controller->link == LCD_IN_STEP;
}

void lcd_controller_doubt(struct lcd_controller *controller, enum lcd_link link) {
    if (link < controller->link)
        controller->link = link;
}

void lcd_forget(int16_t *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        values[i] = LCD_UNKNOWN;
}

bool lcd_differs_within(const int16_t *want, const int16_t *have, int size, int at, int reach) {
    for (int i = at; i <= at + reach && i < size && want[i] != LCD_UNKNOWN; i++)
        if (want[i] != have[i])
            return true;
    return false;
}
