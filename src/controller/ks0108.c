#include "controller/ks0108.h"

#include "controller/direct.h"

/* No datasheet says where the column goes after the last. Some chips wrap, and some stop. */
static const struct lcd_memory PAGE = {KS0108_SET_COLUMN, KS0108_COLUMNS, KS0108_COLUMNS, KS0108_COLUMNS,
                                       false};

static void forget(struct ks0108_state *state) {
    for (int page = 0; page < LCD_PAGES; page++)
        lcd_forget(state->ram[page], KS0108_COLUMNS);
    state->page = state->column = state->start_line = state->on = LCD_UNKNOWN;
}

/* The interface has no state to lose. The first instruction waits out the whole power-up time, since a chip
 * that is still in reset does not say that it is busy. */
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

/* The page that the chip is on comes first, as it needs no instruction. The display is switched on last, so
 * the random RAM of a new chip is never seen. */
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

void ks0108_init(struct ks0108 *lcd) {
    for (int chip = 0; chip < lcd->port.chip_count; chip++)
        forget(&lcd->want[chip]);
}

/* Direct transfers change both states, so that recovery brings their effect back and drawing undoes it. */

/* Drawing does not care where the address ends, but a direct transfer begins there. So it becomes part of
 * what is wanted, and a retry puts it back first. */
static void pin_addresses(struct ks0108 *lcd) {
    for (int chip = 0; chip < lcd->port.chip_count; chip++) {
        struct ks0108_state *want = &lcd->want[chip], *have = &lcd->have[chip];
        if (want->page == LCD_UNKNOWN)
            want->page = have->page;
        if (want->column == LCD_UNKNOWN)
            want->column = (int16_t)lcd_later(have->column, 0);
    }
}

static void follow_instruction(struct ks0108_state *state, int instruction) {
    if (instruction >= KS0108_SET_START_LINE)
        state->start_line = (int16_t)(instruction - KS0108_SET_START_LINE);
    else if (instruction >= KS0108_SET_PAGE)
        state->page = (int16_t)(instruction - KS0108_SET_PAGE);
    else if (instruction >= KS0108_SET_COLUMN && instruction < KS0108_SET_COLUMN + KS0108_COLUMNS)
        state->column = (int16_t)(instruction - KS0108_SET_COLUMN);
    else if ((instruction & ~1) == KS0108_DISPLAY)
        state->on = (int16_t)(instruction & 1);
}

bool ks0108_command(struct lcd_port *port, lcd_chips chips, uint8_t instruction) {
    struct ks0108 *lcd = (struct ks0108 *)port;
    pin_addresses(lcd);
    if (!lcd_direct_send(port, chips, 0, &instruction, 1))
        return false;
    for (int chip = 0; chip < lcd->port.chip_count; chip++) {
        if (!(chips >> chip & 1))
            continue;
        follow_instruction(&lcd->want[chip], instruction);
        follow_instruction(&lcd->have[chip], instruction);
    }
    return true;
}

/* How many of `count` bytes can cross before a chip passes its last column. */
static size_t sure_run(const struct ks0108 *lcd, lcd_chips chips, size_t count) {
    for (int chip = 0; chip < lcd->port.chip_count; chip++) {
        size_t room = (size_t)(KS0108_COLUMNS - lcd->want[chip].column);
        count = chips >> chip & 1 && room < count ? room : count;
    }
    return count;
}

static void follow_data(struct ks0108 *lcd, lcd_chips chips, const uint8_t *bytes, size_t count) {
    for (int chip = 0; chip < lcd->port.chip_count; chip++) {
        struct ks0108_state *want = &lcd->want[chip], *have = &lcd->have[chip];
        for (size_t i = 0; chips >> chip & 1 && i < count; i++) {
            want->ram[want->page][want->column] = have->ram[want->page][want->column] = bytes[i];
            have->column = (int16_t)lcd_memory_step(&PAGE, want->column, 1);
            want->column = (int16_t)lcd_memory_next(&PAGE, want->column, 1);
        }
    }
}

/* The update before each run sets any column that is not where it is wanted. */
bool ks0108_write(struct lcd_port *port, lcd_chips chips, const uint8_t *bytes, size_t count) {
    struct ks0108 *lcd = (struct ks0108 *)port;
    pin_addresses(lcd);
    size_t done = 0;
    do {
        size_t run = sure_run(lcd, chips, count - done);
        if (!lcd_controller_update(&port->controller) ||
            !lcd_direct_send(port, chips, LCD_AS_DATA, bytes + done, run))
            return false;
        follow_data(lcd, chips, bytes + done, run);
        done += run;
    } while (done < count);
    return true;
}

/* The first read after an address is a dummy. The column is set again afterwards, as the dummy moved it too.
 */
bool ks0108_read(struct lcd_port *port, int chip, uint8_t *bytes, size_t count) {
    struct ks0108 *lcd = (struct ks0108 *)port;
    struct ks0108_state *want = &lcd->want[chip];
    pin_addresses(lcd);
    for (size_t done = 0, run = 0; done < count; done += run) {
        run = sure_run(lcd, 1U << chip, count - done);
        if (!lcd_direct_receive(port, chip, KS0108_SET_COLUMN | (unsigned)want->column, 1, bytes + done, run))
            return false;
        want->column = (int16_t)(((size_t)want->column + run) % KS0108_COLUMNS);
        lcd->have[chip].column = LCD_UNKNOWN;
    }
    return lcd_controller_update(&port->controller);
}
