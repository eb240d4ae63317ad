#include "controller/ks0108.h"

#include "controller/direct.h"

/* One page of RAM. No datasheet says where the column goes after 63: some chips wrap to 0, and some stop. */
static const struct lcd_memory PAGE = {KS0108_SET_COLUMN, KS0108_COLUMNS, KS0108_COLUMNS, KS0108_COLUMNS,
                                       false};

static void forget(struct ks0108_state *state) {
    for (int page = 0; page < LCD_PAGES; page++)
        lcd_forget(state->ram[page], KS0108_COLUMNS);
    state->page = state->column = state->start_line = state->on = LCD_UNKNOWN;
}

/* A KS0108 receives a whole byte with each strobe, so it needs no sequence to resynchronise it. But a chip
 * that is still in reset does not report that it is busy. So the first instruction waits the full time for
 * power-up, and the busy flag is polled only after that instruction. */
static void resync(struct lcd_controller *controller) {
    struct ks0108 *lcd = (struct ks0108 *)controller;
    lcd_port_restart(&lcd->port);
    lcd_port_write(&lcd->port, lcd_port_all(&lcd->port), KS0108_SET_PAGE);
    lcd->port.may_poll = true;
    for (int chip = 0; chip < lcd->port.chip_count; chip++) {
        forget(&lcd->have[chip]);
        lcd->have[chip].page = 0;
    }
}

/* Plans one chip's update. It starts with the page that the chip has selected already, which saves an
 * instruction. The display is switched on last, so that the random contents of RAM after power-up are never
 * seen. */
static void plan_chip(struct ks0108 *lcd, int chip) {
    struct ks0108_state *want = &lcd->want[chip], *have = &lcd->have[chip];
    struct lcd_plan *plan = &lcd->plans[chip];
    int first = have->page;
    for (int i = 0; i < LCD_PAGES; i++) {
        int page = (first + i) % LCD_PAGES;
        if (!lcd_cells_differ(want->ram[page], have->ram[page], KS0108_COLUMNS))
            continue;
        lcd_plan_register(plan, KS0108_SET_PAGE, (int16_t)page, &have->page);
        lcd_plan_memory(plan, &lcd->port, &PAGE, want->ram[page], have->ram[page], &have->column);
    }
    lcd_plan_register(plan, KS0108_SET_PAGE, want->page, &have->page);
    lcd_plan_register(plan, KS0108_SET_COLUMN, want->column, &have->column);
    lcd_plan_register(plan, KS0108_SET_START_LINE, want->start_line, &have->start_line);
    lcd_plan_register(plan, KS0108_DISPLAY, want->on, &have->on);
}

static void send_difference(struct lcd_controller *controller) {
    struct ks0108 *lcd = (struct ks0108 *)controller;
    for (int chip = 0; chip < lcd->port.chip_count; chip++)
        plan_chip(lcd, chip);
    lcd_plan_send(lcd->plans, &lcd->port);
}

static void want_power(struct lcd_controller *controller, bool on) {
    struct ks0108 *lcd = (struct ks0108 *)controller;
    for (int chip = 0; chip < lcd->port.chip_count; chip++)
        lcd->want[chip].on = on;
}

static void want_picture(struct lcd_controller *controller, const void *wanted) {
    struct ks0108 *lcd = (struct ks0108 *)controller;
    const struct lcd_graphic_picture *picture = wanted;
    for (int chip = 0; chip < lcd->port.chip_count; chip++) {
        struct ks0108_state *want = &lcd->want[chip];
        lcd_want_pages((int16_t *)want->ram, picture, chip * KS0108_COLUMNS, KS0108_COLUMNS);
        want->page = want->column = LCD_UNKNOWN;
        want->start_line = (int16_t)picture->start_line;
    }
    want_power(controller, picture->on);
}

const struct lcd_driver ks0108_driver = {LCD_RST, 0, want_picture, want_power, resync, send_difference, NULL};

/* Direct transfers: see struct lcd_direct_ops */

static void want_address(struct lcd_port *port, int chip) {
    struct ks0108 *lcd = (struct ks0108 *)port;
    struct ks0108_state *want = &lcd->want[chip], *have = &lcd->have[chip];
    if (want->page == LCD_UNKNOWN)
        want->page = have->page;
    if (want->column == LCD_UNKNOWN)
        want->column = (int16_t)lcd_later(have->column, 0);
}

static size_t safe_count(const struct lcd_port *port, int chip, size_t count) {
    size_t room = (size_t)(KS0108_COLUMNS - ((const struct ks0108 *)port)->want[chip].column);
    return room < count ? room : count;
}

static void follow(struct lcd_port *port, int chip, unsigned transfer) {
    struct ks0108 *lcd = (struct ks0108 *)port;
    struct ks0108_state *want = &lcd->want[chip], *have = &lcd->have[chip];
    uint8_t byte = (uint8_t)transfer;
    if (transfer & LCD_AS_DATA) {
        want->ram[want->page][want->column] = have->ram[want->page][want->column] = byte;
        have->column = (int16_t)lcd_memory_step(&PAGE, want->column, 1);
        want->column = (int16_t)lcd_memory_next(&PAGE, want->column, 1);
    } else if (byte >= KS0108_SET_START_LINE) {
        want->start_line = have->start_line = (int16_t)(byte - KS0108_SET_START_LINE);
    } else if (byte >= KS0108_SET_PAGE) {
        want->page = have->page = (int16_t)(byte - KS0108_SET_PAGE);
    } else if (byte >= KS0108_SET_COLUMN && byte < KS0108_SET_COLUMN + KS0108_COLUMNS) {
        want->column = have->column = (int16_t)(byte - KS0108_SET_COLUMN);
    } else if ((byte & ~1) == KS0108_DISPLAY) {
        want->on = have->on = (int16_t)(byte & 1);
    }
}

/* Reads `count` bytes, after one dummy read: the first read after the address is set gives stale data. The
 * dummy read also advances the chip's column, which ends up one too far. So the column is marked as unknown,
 * and lcd_controller_update then sets it to the wanted value. */
static bool read_data(struct lcd_port *port, int chip, uint8_t *bytes, size_t count) {
    struct ks0108 *lcd = (struct ks0108 *)port;
    struct ks0108_state *want = &lcd->want[chip];
    if (!lcd_direct_receive(port, chip, KS0108_SET_COLUMN | (unsigned)want->column, 1, bytes, count))
        return false;
    want->column = (int16_t)(((size_t)want->column + count) % KS0108_COLUMNS);
    lcd->have[chip].column = LCD_UNKNOWN;
    return lcd_controller_update(&port->controller);
}

void ks0108_init(struct ks0108 *lcd) {
    static const struct lcd_direct_ops direct = {want_address, safe_count, follow, read_data, NULL};
    lcd->port.direct = &direct;
    for (int chip = 0; chip < lcd->port.chip_count; chip++)
        forget(&lcd->want[chip]);
}
