/* The SSD1306, SSD1309 and SSD1315 are written through a window. A window is a rectangle of RAM, in which the
 * address moves from the end of one page to the start of the next. An SH1106 has no windows, so its address
 * must be set for each page. Commands take no time to execute, so nothing here waits between bytes. */
#include "controller/oled.h"

#define MOST_ARGUMENTS 7
#define LONGEST_BRIDGE 6 /* a gap of up to this many unchanged bytes is quicker to send than to skip */

static void forget(struct oled_state *state) {
    lcd_forget(state->ram, sizeof state->ram / sizeof *state->ram);
    state->page = state->start_line = state->contrast = state->on = LCD_UNKNOWN;
    state->column = state->column_set = LCD_UNKNOWN;
}

static void command(struct oled *oled, int byte) {
    lcd_bus_put(oled->controller.bus, 0, false, (uint8_t)byte);
}

static void send_commands(struct oled *oled, const struct oled_commands *commands) {
    for (size_t i = 0; i < commands->count; i++)
        command(oled, commands->bytes[i]);
}

/* Sends the command `instruction | want`, if the chip does not have that value yet. */
static void set_register(struct oled *oled, int instruction, int want, int16_t *have) {
    if (want == LCD_UNKNOWN || want == *have)
        return;
    command(oled, instruction | want);
    *have = (int16_t)want;
}

static void resync(struct lcd_controller *controller) {
    struct oled *oled = (struct oled *)controller;
    struct lcd_bus *bus = controller->bus;
    lcd_bus_reconnect(bus, 0, 0, 0);
    if (controller->link < LCD_DOUBTED)
        lcd_bus_wait_until(bus, bus->changed_at + controller->timing.power_up);
    oled->is_set_up = false;
    forget(&oled->have);
}

/* Sends the set-up commands, once after each resync. The chip has no reset command, and might still be
 * waiting for the arguments of an interrupted command. So seven NOPs go first, which are enough to complete
 * any command. If the chip has read NOPs as the value of a setting, the set-up then corrects that setting. */
static void set_up(struct oled *oled) {
    if (oled->is_set_up)
        return;
    for (int i = 0; i < MOST_ARGUMENTS; i++)
        command(oled, OLED_NOP);
    if (!oled->has_started && !oled->controller.keeps)
        set_register(oled, OLED_DISPLAY, false, &oled->have.on);
    send_commands(oled, &oled->setup);
    oled->is_set_up = true;
}

/* Sets the page and the column on a chip without windows. One command sets the column's low nibble, and
 * another its high nibble. If a command is skipped, it is not known whether the chip takes that nibble from
 * its current column, or from the column that commands last set. So a command is skipped only if both of
 * those columns have the wanted nibble already. */
static void set_address(struct oled *oled, int page, int column) {
    struct oled_state *have = &oled->have;
    int stale = have->column == LCD_UNKNOWN ? 0xFF : (column ^ have->column) | (column ^ have->column_set);
    set_register(oled, OLED_SET_PAGE, page, &have->page);
    if (stale & 0x0F)
        command(oled, OLED_SET_COLUMN_LOW | (column & 0x0F));
    if (stale & 0xF0)
        command(oled, OLED_SET_COLUMN_HIGH | column >> 4);
    have->column_set = (int16_t)column;
}

/* Sets a window that runs from this page and column to the panel's right edge and the last page. */
static void set_window(struct oled *oled, int page, int column) {
    int right = oled->offset + oled->width - 1;
    const int bytes[] = {OLED_COLUMN_WINDOW, column, right, OLED_PAGE_WINDOW, page, LCD_PAGES - 1};
    for (size_t i = 0; i < sizeof bytes / sizeof *bytes; i++)
        command(oled, bytes[i]);
}

/* Sends each run of changed bytes. At the end of a page, the address returns to the window's left edge. So a
 * run can continue into the next page only if its window starts at the panel's left edge. To let more runs
 * continue, a run that would start within LONGEST_BRIDGE bytes of the panel's left edge is extended to that
 * edge. */
static void send_ram(struct oled *oled) {
    const int16_t *want = oled->want.ram;
    int16_t *have = oled->have.ram;
    for (int at = 0, size = LCD_PAGES * oled->width; at < size;) {
        int page = at / oled->width, x = at % oled->width;
        bool runs_on = oled->has_windows && x == 0;
        int end = runs_on ? size : (page + 1) * oled->width;
        if (!lcd_differs_within(want, have, end, at, runs_on ? LONGEST_BRIDGE : 0)) {
            at++;
            continue;
        }
        (oled->has_windows ? set_window : set_address)(oled, page, oled->offset + x);
        for (; lcd_differs_within(want, have, end, at, LONGEST_BRIDGE); at++) {
            lcd_bus_put(oled->controller.bus, 0, true, (uint8_t)want[at]);
            have[at] = want[at];
        }
        oled->have.column = (int16_t)(oled->offset + at - page * oled->width);
    }
}

/* Works out the contrast to send, and whether the screen should be on. An OLED has no backlight, so the
 * brightness that the script sets for the backlight scales the contrast instead, and 0 switches the screen
 * off. `*contrast` or `*on` is left as LCD_UNKNOWN if the script has set nothing that affects it. An unknown
 * setting is not sent, so with the option `keep` the chip retains the previous program's value. */
static void apply_light(const struct oled *oled, int *contrast, int *on) {
    const struct lcd_controller *controller = &oled->controller;
    struct lcd_colour light = controller->light_wanted ? controller->light : LCD_WHITE;
    int level = (int)lcd_later(light.red, lcd_later(light.green, light.blue));
    if (level > 0 && (controller->light_wanted || controller->contrast_wanted))
        *contrast = (controller->contrast * level + UINT8_MAX - 1) / UINT8_MAX;
    *on = controller->light_wanted ? level > 0 && oled->want.on != false : oled->want.on;
}

/* The display is switched on last, so that the random contents of RAM after power-up are never seen. */
static void send_difference(struct lcd_controller *controller) {
    struct oled *oled = (struct oled *)controller;
    struct oled_state *have = &oled->have;
    int contrast = LCD_UNKNOWN, on = LCD_UNKNOWN;
    apply_light(oled, &contrast, &on);
    if (contrast == LCD_UNKNOWN && on == LCD_UNKNOWN)
        return;
    set_up(oled);
    if (on == false)
        set_register(oled, OLED_DISPLAY, on, &have->on);
    send_ram(oled);
    set_register(oled, OLED_SET_START_LINE, oled->want.start_line, &have->start_line);
    if (contrast != LCD_UNKNOWN && contrast != have->contrast) {
        command(oled, OLED_SET_CONTRAST);
        set_register(oled, 0, contrast, &have->contrast);
    }
    if (on == true && have->on == false)
        send_commands(oled, &oled->wake);
    set_register(oled, OLED_DISPLAY, on, &have->on);
    lcd_bus_flush(controller->bus);
    oled->has_started |= !controller->bus->error.code;
}

static void want_power(struct lcd_controller *controller, bool on) {
    ((struct oled *)controller)->want.on = on;
}

static void want_picture(struct lcd_controller *controller, const void *wanted) {
    struct oled *oled = (struct oled *)controller;
    const struct lcd_graphic_picture *picture = wanted;
    lcd_want_pages(oled->want.ram, picture, 0, oled->width);
    oled->want.start_line = (int16_t)picture->start_line;
    want_power(controller, picture->on);
}

/* Sends a script's own commands or data. On the first call after a refresh, a chip that has windows is put
 * into page addressing mode, as after a reset. The script's bytes then have the same effect as on an SH1106,
 * which has only that mode. */
static void put(struct lcd_controller *controller, bool data, const uint8_t *bytes, size_t count) {
    static const struct oled_commands PAGE_MODE = {5, {OLED_SET_MODE, 2, OLED_COLUMN_WINDOW, 0, 127}};
    struct oled *oled = (struct oled *)controller;
    set_up(oled);
    if (oled->has_windows && !controller->changed_by_put)
        send_commands(oled, &PAGE_MODE);
    for (size_t i = 0; i < count; i++)
        lcd_bus_put(controller->bus, 0, data, bytes[i]);
}

const struct lcd_driver oled_driver = {0, UINT8_MAX, want_picture, want_power, resync, send_difference, put};

void oled_init(struct oled *oled) {
    forget(&oled->want);
}
