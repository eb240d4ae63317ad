/* The GPIO bus for libgpiod 1.6. In that version, all the lines of one request have the same direction, and
 * are always set together. So the lines are requested in up to three groups: the lines that are always
 * outputs, the data lines if the wiring allows reading them, and the input IRQ. */
#include "bus/gpio.h"
#include "bus/gpiod_version.h"

#if LCD_GPIOD == 1

#include <errno.h>
#include <stdlib.h>

struct group {
    struct gpiod_line_bulk lines;
    lcd_pins pin[LCD_PIN_COUNT];
    lcd_pins pins;
};

struct gpio_bus {
    struct lcd_bus bus;
    struct gpiod_chip *chip;
    struct group outputs; /* includes the data lines, unless the wiring is readable */
    struct group data, irq;
};

bool lcd_gpio_describe(const char *path, bool with_lines, struct lcd_gpio_chip *chip,
                       struct lcd_error *error) {
    struct gpiod_chip *device = gpiod_chip_open(path);
    if (!device)
        return lcd_fail(error, errno, "open %s", path);
    lcd_gpio_copy_name(chip->name, gpiod_chip_name(device));
    lcd_gpio_copy_name(chip->label, gpiod_chip_label(device));
    chip->line_count = gpiod_chip_num_lines(device);
    for (unsigned i = 0; with_lines && i < chip->line_count && i < LCD_GPIO_MAX_LINES; i++) {
        struct gpiod_line *line = gpiod_chip_get_line(device, i);
        if (!line) {
            lcd_fail(error, errno, "look at line %u of %s", i, path);
            break;
        }
        lcd_gpio_copy_name(chip->lines[i].name, gpiod_line_name(line));
        lcd_gpio_copy_name(chip->lines[i].consumer, gpiod_line_consumer(line));
        chip->lines[i].used = gpiod_line_is_used(line);
    }
    gpiod_chip_close(device);
    return !error->code;
}

/* Requests the line without changing its direction, and only then reads the direction. Until a line is
 * requested, the kernel does not ask the GPIO driver for its real direction. */
int lcd_gpio_left_level(const char *path, const char *consumer, unsigned offset) {
    const struct gpiod_line_request_config as_it_is = {consumer, GPIOD_LINE_REQUEST_DIRECTION_AS_IS, 0};
    struct gpiod_chip *chip = gpiod_chip_open(path);
    if (!chip)
        return -1;
    struct gpiod_line *line = gpiod_chip_get_line(chip, offset);
    bool output = line && gpiod_line_request(line, &as_it_is, 0) == 0 && gpiod_line_update(line) == 0 &&
                  gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
    int level = output ? gpiod_line_get_value(line) : -1, cause = errno;
    gpiod_chip_close(chip);
    errno = cause;
    return level;
}

static const int *values_of(const struct group *group, lcd_pins levels, int *values) {
    for (unsigned i = 0; i < group->lines.num_lines; i++)
        values[i] = (levels & group->pin[i]) != 0;
    return values;
}

static void check(struct gpio_bus *gpio, int result, const char *action) {
    if (result < 0)
        lcd_fail(&gpio->bus.error, errno, "%s lines of %s", action, gpiod_chip_name(gpio->chip));
}

static void set_group(struct gpio_bus *gpio, struct group *group) {
    int values[LCD_PIN_COUNT];
    check(gpio, gpiod_line_set_value_bulk(&group->lines, values_of(group, gpio->bus.levels, values)), "set");
}

/* Sets the data lines before the other outputs, so that the data is ready when the strobe comes. */
static void gpio_set(struct lcd_bus *bus) {
    struct gpio_bus *gpio = (struct gpio_bus *)bus;
    if (bus->stale & gpio->data.pins & lcd_bus_outputs(bus))
        set_group(gpio, &gpio->data);
    if (bus->stale & gpio->outputs.pins && !bus->error.code)
        set_group(gpio, &gpio->outputs);
}

static lcd_pins gpio_get(struct lcd_bus *bus) {
    struct gpio_bus *gpio = (struct gpio_bus *)bus;
    struct group *group = bus->listening ? &gpio->data : &gpio->irq;
    int values[LCD_PIN_COUNT] = {0};
    check(gpio, gpiod_line_get_value_bulk(&group->lines, values), "read");
    lcd_pins levels = 0;
    for (unsigned i = 0; i < group->lines.num_lines; i++)
        levels |= values[i] ? group->pin[i] : 0;
    return levels;
}

static void gpio_turn(struct lcd_bus *bus) {
    struct gpio_bus *gpio = (struct gpio_bus *)bus;
    int values[LCD_PIN_COUNT];
    int direction = bus->listening ? GPIOD_LINE_REQUEST_DIRECTION_INPUT : GPIOD_LINE_REQUEST_DIRECTION_OUTPUT;
    values_of(&gpio->data, bus->levels, values);
    check(gpio, gpiod_line_set_config_bulk(&gpio->data.lines, direction, 0, values), "turn round");
}

static void gpio_close(struct lcd_bus *bus) {
    struct gpio_bus *gpio = (struct gpio_bus *)bus;
    if (gpio->chip)
        gpiod_chip_close(gpio->chip); /* releases the lines too */
    free(gpio);
}

/* Requests a group of lines. If the kernel refuses a request with a pull-up, as it does before Linux 5.5,
 * this tries again without the pull-up. */
static int request(struct group *group, struct gpiod_line_request_config config, const int *values) {
    int result = gpiod_line_request_bulk(&group->lines, &config, values);
    if (result == 0 || errno != EINVAL || !config.flags)
        return result;
    config.flags = 0;
    return gpiod_line_request_bulk(&group->lines, &config, values);
}

static void claim(struct gpio_bus *gpio, struct group *group, lcd_pins pins,
                  const struct gpiod_line_request_config *config) {
    const struct lcd_wiring *wiring = &gpio->bus.wiring;
    for (int i = 0; i < wiring->count && !gpio->bus.error.code; i++) {
        if (!(wiring->pin[i] & pins))
            continue;
        struct gpiod_line *line = gpiod_chip_get_line(gpio->chip, wiring->line[i]);
        check(gpio, line ? 0 : -1, "find");
        group->pins |= wiring->pin[i];
        group->pin[group->lines.num_lines] = wiring->pin[i];
        gpiod_line_bulk_add(&group->lines, line);
    }
    int values[LCD_PIN_COUNT] = {0};
    values_of(group, gpio->bus.levels, values);
    if (group->pins && !gpio->bus.error.code)
        check(gpio, request(group, *config, values), "request");
}

struct lcd_bus *lcd_gpio_open(const char *path, const char *consumer, const struct lcd_wiring *wiring,
                              struct lcd_error *error) {
    static const struct lcd_bus_ops ops = {
        .set = gpio_set, .get = gpio_get, .turn = gpio_turn, .close = gpio_close};
    struct gpio_bus *gpio = lcd_bus_new(sizeof *gpio, &ops, wiring, error);
    if (!gpio)
        return NULL;
    gpio->chip = gpiod_chip_open(path);
    if (!gpio->chip)
        lcd_fail(&gpio->bus.error, errno, "open %s", path);
    const struct gpiod_line_request_config output = {consumer, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0};
    const struct gpiod_line_request_config pulled_up = {consumer, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
                                                        GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP};
    lcd_pins turned = wiring->readable ? LCD_DATA : 0;
    claim(gpio, &gpio->outputs, ~(turned | LCD_IRQ), &output);
    claim(gpio, &gpio->data, turned, &output);
    claim(gpio, &gpio->irq, LCD_IRQ, &pulled_up);
    return lcd_bus_opened(&gpio->bus, error);
}

#endif
