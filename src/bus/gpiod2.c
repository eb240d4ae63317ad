/* The GPIO bus for libgpiod 2.x. All the lines are in one request. */
#include "bus/gpio.h"
#include "bus/gpiod_version.h"

#if LCD_GPIOD == 2

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

struct gpio_bus {
    struct lcd_bus bus;
    struct gpiod_line_request *request;
    /* Two configurations of the lines: `driving` has the data lines as outputs, and `listening` has them as
     * inputs. They are made in advance, so that a change of direction allocates nothing. */
    struct gpiod_line_config *driving, *listening;
    char path[64];
};

/* Some of the wired lines, in the wiring's order, with their levels. */
struct subset {
    size_t count;
    lcd_pins pin[LCD_PIN_COUNT];
    unsigned line[LCD_PIN_COUNT];
    enum gpiod_line_value value[LCD_PIN_COUNT];
};

static bool describe_line(struct gpiod_chip *device, unsigned offset, struct lcd_gpio_line *line) {
    struct gpiod_line_info *info = gpiod_chip_get_line_info(device, offset);
    if (!info)
        return false;
    lcd_gpio_copy_name(line->name, gpiod_line_info_get_name(info));
    lcd_gpio_copy_name(line->consumer, gpiod_line_info_get_consumer(info));
    line->used = gpiod_line_info_is_used(info);
    gpiod_line_info_free(info);
    return true;
}

bool lcd_gpio_describe(const char *path, bool with_lines, struct lcd_gpio_chip *chip,
                       struct lcd_error *error) {
    struct gpiod_chip *device = gpiod_chip_open(path);
    struct gpiod_chip_info *info = device ? gpiod_chip_get_info(device) : NULL;
    if (info) {
        lcd_gpio_copy_name(chip->name, gpiod_chip_info_get_name(info));
        lcd_gpio_copy_name(chip->label, gpiod_chip_info_get_label(info));
        chip->line_count = (unsigned)gpiod_chip_info_get_num_lines(info);
    } else {
        lcd_fail(error, errno, "open %s", path);
    }
    for (unsigned i = 0; with_lines && i < chip->line_count && i < LCD_GPIO_MAX_LINES; i++)
        if (!describe_line(device, i, &chip->lines[i]))
            lcd_fail(error, errno, "look at line %u of %s", i, path);
    gpiod_chip_info_free(info);
    gpiod_chip_close(device);
    return !error->code;
}

struct gpiod_line_request *lcd_gpio_request(const char *path, const char *consumer,
                                            struct gpiod_line_config *lines, size_t queue) {
    struct gpiod_request_config *how = gpiod_request_config_new();
    struct gpiod_chip *chip = how ? gpiod_chip_open(path) : NULL;
    struct gpiod_line_request *request = NULL;
    if (chip) {
        gpiod_request_config_set_consumer(how, consumer);
        gpiod_request_config_set_event_buffer_size(how, queue);
        request = gpiod_chip_request_lines(chip, how, lines);
    }
    int cause = errno;
    gpiod_chip_close(chip);
    gpiod_request_config_free(how);
    errno = cause;
    return request;
}

/* Requests the line without changing its direction, and only then reads the direction. Until a line is
 * requested, the kernel does not ask the GPIO driver for its real direction. */
int lcd_gpio_left_level(const char *path, const char *consumer, unsigned offset) {
    struct gpiod_line_config *as_it_is = gpiod_line_config_new();
    bool listed = as_it_is && gpiod_line_config_add_line_settings(as_it_is, &offset, 1, NULL) == 0;
    struct gpiod_line_request *request = listed ? lcd_gpio_request(path, consumer, as_it_is, 0) : NULL;
    struct gpiod_chip *chip = request ? gpiod_chip_open(path) : NULL;
    struct gpiod_line_info *info = chip ? gpiod_chip_get_line_info(chip, offset) : NULL;
    bool output = info && gpiod_line_info_get_direction(info) == GPIOD_LINE_DIRECTION_OUTPUT;
    int level = output ? gpiod_line_request_get_value(request, offset) : -1, cause = errno;
    gpiod_line_info_free(info);
    gpiod_line_request_release(request);
    gpiod_line_config_free(as_it_is);
    gpiod_chip_close(chip);
    errno = cause;
    return level;
}

static void pick(const struct lcd_bus *bus, lcd_pins pins, struct subset *subset) {
    subset->count = 0;
    for (int i = 0; i < bus->wiring.count; i++) {
        lcd_pins pin = bus->wiring.pin[i];
        if (!(pin & pins))
            continue;
        subset->pin[subset->count] = pin;
        subset->line[subset->count] = bus->wiring.line[i];
        subset->value[subset->count++] =
            bus->levels & pin ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
    }
}

static void check(struct gpio_bus *gpio, int result, const char *action) {
    if (result < 0)
        lcd_fail(&gpio->bus.error, errno, "%s lines of %s", action, gpio->path);
}

/* Passes only the changed lines to the kernel. Some GPIO drivers set lines one at a time, so every line in
 * the call costs time, even if its level stays the same. */
static void gpio_set(struct lcd_bus *bus) {
    struct gpio_bus *gpio = (struct gpio_bus *)bus;
    struct subset out;
    pick(bus, bus->stale & lcd_bus_outputs(bus), &out);
    if (out.count > 0)
        check(gpio, gpiod_line_request_set_values_subset(gpio->request, out.count, out.line, out.value),
              "set");
}

static lcd_pins gpio_get(struct lcd_bus *bus) {
    struct gpio_bus *gpio = (struct gpio_bus *)bus;
    struct subset in;
    pick(bus, ~lcd_bus_outputs(bus), &in);
    check(gpio, gpiod_line_request_get_values_subset(gpio->request, in.count, in.line, in.value), "read");
    lcd_pins levels = 0;
    for (size_t i = 0; i < in.count; i++)
        levels |= in.value[i] == GPIOD_LINE_VALUE_ACTIVE ? in.pin[i] : 0;
    return levels;
}

/* Returns the configuration for the present direction of the data lines, after storing every output's present
 * level in it. Without those levels, applying the configuration would set the outputs to 0. */
static struct gpiod_line_config *present_config(struct gpio_bus *gpio) {
    struct gpiod_line_config *config = gpio->bus.listening ? gpio->listening : gpio->driving;
    struct subset all;
    pick(&gpio->bus, gpio->bus.wiring.wired, &all);
    check(gpio, gpiod_line_config_set_output_values(config, all.value, all.count), "configure");
    return config;
}

static void gpio_turn(struct lcd_bus *bus) {
    struct gpio_bus *gpio = (struct gpio_bus *)bus;
    check(gpio, gpiod_line_request_reconfigure_lines(gpio->request, present_config(gpio)), "turn round");
}

static void gpio_close(struct lcd_bus *bus) {
    struct gpio_bus *gpio = (struct gpio_bus *)bus;
    gpiod_line_request_release(gpio->request);
    gpiod_line_config_free(gpio->driving);
    gpiod_line_config_free(gpio->listening);
    free(gpio);
}

static struct gpiod_line_config *new_config(struct gpio_bus *gpio, lcd_pins inputs) {
    const struct lcd_wiring *wiring = &gpio->bus.wiring;
    struct gpiod_line_config *config = gpiod_line_config_new();
    struct gpiod_line_settings *settings = gpiod_line_settings_new();
    check(gpio, config && settings ? 0 : -1, "configure");
    for (int i = 0; i < wiring->count && !gpio->bus.error.code; i++) {
        lcd_pins pin = wiring->pin[i];
        gpiod_line_settings_set_direction(settings, pin & inputs ? GPIOD_LINE_DIRECTION_INPUT
                                                                 : GPIOD_LINE_DIRECTION_OUTPUT);
        gpiod_line_settings_set_bias(settings,
                                     pin == LCD_IRQ ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_AS_IS);
        check(gpio, gpiod_line_config_add_line_settings(config, &wiring->line[i], 1, settings), "configure");
    }
    gpiod_line_settings_free(settings);
    return config;
}

struct lcd_bus *lcd_gpio_open(const char *path, const char *consumer, const struct lcd_wiring *wiring,
                              struct lcd_error *error) {
    static const struct lcd_bus_ops ops = {
        .set = gpio_set, .get = gpio_get, .turn = gpio_turn, .close = gpio_close};
    struct gpio_bus *gpio = lcd_bus_new(sizeof *gpio, &ops, wiring, error);
    if (!gpio)
        return NULL;
    snprintf(gpio->path, sizeof gpio->path, "%s", path);
    gpio->driving = new_config(gpio, LCD_IRQ);
    gpio->listening = new_config(gpio, LCD_IRQ | LCD_DATA);
    if (!gpio->bus.error.code)
        gpio->request = lcd_gpio_request(path, consumer, present_config(gpio), 0);
    check(gpio, gpio->request ? 0 : -1, "request");
    return lcd_bus_opened(&gpio->bus, error);
}

#endif
