/* Changing the pins needs one call for each GPIO chip that has a pin to change. The bus waits for the
 * deadline before the first of those calls, and records the time of the change after the last. So using
 * several GPIO chips never shortens the time between two changes, and the module's minimum times are still
 * met. */
#include "bus/gpio_split.h"

#include <stdlib.h>

/* During a reconnect, split_set waits this long before it sets each GPIO chip. A reconnect sets all the pins
 * at once, so it might lower E on one GPIO chip and change the data lines on another. The module needs its
 * data lines to be steady just before and just after E falls, and the pause keeps the two changes far enough
 * apart. */
#define PAUSE_WHEN_RECONNECTING LCD_US

struct split_bus {
    struct lcd_bus bus;
    struct lcd_bus *chips[LCD_PIN_COUNT]; /* in the order of opening: those with an E line come first */
    int count;
};

/* Each GPIO chip has a bus of its own. This copies the wanted levels and direction of that chip's pins to its
 * bus, and returns that bus. */
static struct lcd_bus *prepare_chip(const struct split_bus *split, int index) {
    struct lcd_bus *chip = split->chips[index];
    chip->levels = split->bus.levels & chip->wiring.wired;
    chip->stale = split->bus.stale;
    chip->listening = split->bus.listening && chip->wiring.readable;
    return chip;
}

static void take_error(struct lcd_bus *bus, struct lcd_bus *chip) {
    if (chip->error.code)
        bus->error = chip->error;
    chip->error.code = 0;
}

/* Sets the GPIO chips in reverse order, so that those with an E line are set last. The data lines then have
 * their new levels before E rises. */
static void split_set(struct lcd_bus *bus) {
    struct split_bus *split = (struct split_bus *)bus;
    for (int i = split->count - 1; i >= 0 && !bus->error.code; i--) {
        struct lcd_bus *chip = prepare_chip(split, i);
        if (bus->stale == LCD_EVERY_PIN)
            lcd_bus_wait_until(chip, lcd_bus_now(chip) + PAUSE_WHEN_RECONNECTING);
        if (lcd_bus_outputs(chip) & bus->stale)
            chip->ops->set(chip);
        take_error(bus, chip);
    }
}

static lcd_pins split_get(struct lcd_bus *bus) {
    struct split_bus *split = (struct split_bus *)bus;
    lcd_pins levels = 0, wanted = bus->listening ? LCD_DATA : LCD_IRQ;
    for (int i = 0; i < split->count && !bus->error.code; i++) {
        struct lcd_bus *chip = split->chips[i];
        if (chip->wiring.wired & wanted)
            levels |= chip->ops->get(chip);
        take_error(bus, chip);
    }
    return levels;
}

static void split_turn(struct lcd_bus *bus) {
    struct split_bus *split = (struct split_bus *)bus;
    for (int i = 0; i < split->count && !bus->error.code; i++) {
        struct lcd_bus *chip = prepare_chip(split, i);
        if (chip->wiring.readable)
            chip->ops->turn(chip);
        take_error(bus, chip);
    }
}

static lcd_ns split_now(struct lcd_bus *bus) {
    return lcd_bus_now(((struct split_bus *)bus)->chips[0]);
}

static void split_wait_until(struct lcd_bus *bus, lcd_ns deadline) {
    struct lcd_bus *chip = ((struct split_bus *)bus)->chips[0];
    lcd_bus_wait_until(chip, deadline);
}

static void split_close(struct lcd_bus *bus) {
    struct split_bus *split = (struct split_bus *)bus;
    for (int i = 0; i < split->count; i++)
        split->chips[i]->ops->close(split->chips[i]);
    free(split);
}

static void add_pin(struct lcd_wiring *to, const struct lcd_wiring *from, int index) {
    to->pin[to->count] = from->pin[index];
    to->line[to->count] = from->line[index];
    to->chip[to->count++] = from->chip[index];
    to->wired |= from->pin[index];
}

/* Sorts the lines into the order in which to request them. The order matters because the kernel sets their
 * first levels one after another. The E lines come first, then the chip selects, and then the rest. Once E is
 * low and the chip selects are inactive, the module ignores changes on the other lines. Also, a module that
 * was left in the middle of a read stops driving the data lines before the host drives them. */
static struct lcd_wiring in_order_of_claiming(const struct lcd_wiring *wiring) {
    static const lcd_pins RANKS[] = {LCD_E_ALL, LCD_CS_ALL, ~(LCD_E_ALL | LCD_CS_ALL)};
    struct lcd_wiring sorted = *wiring;
    sorted.count = 0;
    for (size_t rank = 0; rank < sizeof RANKS / sizeof *RANKS; rank++)
        for (int i = 0; i < wiring->count; i++)
            if (wiring->pin[i] & RANKS[rank])
                add_pin(&sorted, wiring, i);
    return sorted;
}

static struct lcd_wiring part_on_chip(const struct lcd_wiring *wiring, int chip) {
    struct lcd_wiring part = {.idle = wiring->idle};
    for (int i = 0; i < wiring->count; i++)
        if (wiring->chip[i] == chip)
            add_pin(&part, wiring, i);
    part.kept = wiring->kept & part.wired;
    part.readable = wiring->readable && part.wired & LCD_DATA;
    return part;
}

struct lcd_bus *lcd_split_open(const struct lcd_wiring *wiring, lcd_chip_opener *open, void *context,
                               struct lcd_error *error) {
    static const struct lcd_bus_ops ops = {.set = split_set,
                                           .get = split_get,
                                           .turn = split_turn,
                                           .now = split_now,
                                           .wait_until = split_wait_until,
                                           .close = split_close};
    struct lcd_wiring sorted = in_order_of_claiming(wiring), part = part_on_chip(&sorted, sorted.chip[0]);
    if (part.count == sorted.count)
        return open(context, &part, error);
    struct split_bus *split = lcd_bus_new(sizeof *split, &ops, wiring, error);
    if (!split)
        return NULL;
    lcd_pins claimed = 0;
    split->bus.levels = 0;
    for (int i = 0; i < sorted.count; i++) {
        if (sorted.pin[i] & claimed)
            continue;
        part = part_on_chip(&sorted, sorted.chip[i]);
        struct lcd_bus *chip = open(context, &part, &split->bus.error);
        if (!chip)
            break;
        split->chips[split->count++] = chip;
        /* With `keep`, this includes the level that the backlight's line already had. */
        split->bus.levels |= chip->levels;
        claimed |= part.wired;
    }
    return lcd_bus_opened(&split->bus, error);
}
