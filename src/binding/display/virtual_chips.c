/* For each kind of simulated chip, two functions: one reads its settings from a Lua table, and the other
 * reports its state in a Lua table. */
#include <string.h>

#include "binding/display/virtual.h"
#include "binding/display/wiring.h"
#include "virtual/hd44780.h"
#include "virtual/ht1621.h"
#include "virtual/ks0108.h"
#include "virtual/oled.h"
#include "virtual/st7920.h"

static void configure_hd44780(lua_State *L, struct virtual_module *module) {
    static const char *const VARIANTS[] = {"HD44780", "NJU6426",  "KS0073", "KS0078",
                                           "WS0010",  "AiP31068", "ST7032", NULL};
    struct virtual_hd44780 *lcd = (struct virtual_hd44780 *)module;
    lcd->khz = lcd_field_range(L, 1, "khz", 1, 10000);
    lua_getfield(L, 1, "variant");
    lcd->variant = (enum virtual_variant)luaL_checkoption(L, -1, NULL, VARIANTS);
    lua_pop(L, 1);
}

static void describe_hd44780(lua_State *L, const struct virtual_module *module, int index) {
    const struct virtual_hd44780 *lcd = (const struct virtual_hd44780 *)module;
    const struct virtual_hd44780_chip *chip = &lcd->chips[index];
    lcd_set_bytes(L, "ram", chip->ddram, sizeof chip->ddram);
    lcd_set_bytes(L, "cgram", chip->cgram, sizeof chip->cgram);
    lcd_set_integer(L, "address", chip->address);
    lcd_set_flag(L, "in_cgram", chip->in_cgram);
    lcd_set_flag(L, "increment", chip->increment);
    lcd_set_flag(L, "auto_shift", chip->auto_shift);
    lcd_set_integer(L, "shift", chip->shift);
    lcd_set_flag(L, "on", chip->on && chip->powered);
    lcd_set_flag(L, "cursor", chip->cursor);
    lcd_set_flag(L, "blink", chip->blink);
    lcd_set_integer(L, "bits", chip->eight_bits ? 8 : 4);
    lcd_set_integer(L, "lines", virtual_hd44780_lines(chip));
    lcd_set_integer(L, "line_length", virtual_hd44780_line_length(lcd, chip));
    lcd_set_string(L, "font", chip->tall_font ? "5x10" : "5x8");
    lcd_set_integer(L, "font_table", chip->font_table);
    if (lcd->variant == VIRTUAL_ST7032)
        lcd_set_integer(L, "contrast", chip->contrast);
}

static void configure_ks0108(lua_State *L, struct virtual_module *module) {
    static const char *const KEYS[][2] = {
        {"lines1", "levels1"}, {"lines2", "levels2"}, {"lines3", "levels3"}, {"lines4", "levels4"}};
    struct virtual_ks0108 *lcd = (struct virtual_ks0108 *)module;
    lcd->busy_time = lcd_field_range(L, 1, "busy", 0, (int)LCD_SECOND);
    lcd->column_stops = lcd_field_flag(L, 1, "column_stops");
    for (int i = 0; i < module->chip_count; i++) {
        lcd->chips[i].select_lines = LCD_CS1 * (lcd_pins)lcd_field_range(L, 1, KEYS[i][0], 0, 15);
        lcd->chips[i].select_levels = LCD_CS1 * (lcd_pins)lcd_field_range(L, 1, KEYS[i][1], 0, 15);
    }
}

static void describe_ks0108(lua_State *L, const struct virtual_module *module, int index) {
    const struct virtual_ks0108_chip *chip = &((const struct virtual_ks0108 *)module)->chips[index];
    lcd_set_bytes(L, "ram", chip->ram, sizeof chip->ram);
    lcd_set_integer(L, "page", chip->page);
    lcd_set_integer(L, "column", chip->column);
    lcd_set_integer(L, "start_line", chip->start_line);
    lcd_set_flag(L, "on", chip->on);
}

/* Sets the field `rows`, in the table on top of the stack, to the pixels that the screen shows. They are
 * packed as in a PBM file. The screen can be up to 132 by 64 pixels. */
static void describe_glass(lua_State *L, const struct virtual_module *module, int width, int height,
                           bool (*is_lit)(const struct virtual_module *module, int x, int y)) {
    uint8_t rows[17 * 64] = {0};
    int stride = (width + 7) / 8;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            rows[y * stride + x / 8] |= (uint8_t)(is_lit(module, x, y) << (7 - x % 8));
    lcd_set_bytes(L, "rows", rows, (size_t)stride * (size_t)height);
}

static void configure_oled(lua_State *L, struct virtual_module *module) {
    static const char *const VARIANTS[] = {"SSD1306", "SSD1309", "SSD1315", "SH1106", NULL};
    struct virtual_oled *oled = (struct virtual_oled *)module;
    oled->width = lcd_field_range(L, 1, "width", 1, 132);
    oled->height = lcd_field_range(L, 1, "height", 1, 64);
    oled->offset = lcd_field_range(L, 1, "offset", 0, 132 - oled->width);
    oled->interleaved = lcd_field_flag(L, 1, "interleaved");
    lua_getfield(L, 1, "variant");
    oled->variant = (enum virtual_oled_variant)luaL_checkoption(L, -1, NULL, VARIANTS);
    lua_pop(L, 1);
}

static void describe_oled(lua_State *L, const struct virtual_module *module, int index) {
    const struct virtual_oled *oled = (const struct virtual_oled *)module;
    const struct virtual_oled_registers *chip = &oled->registers;
    (void)index;
    describe_glass(L, module, oled->width, oled->height, virtual_oled_pixel);
    lcd_set_bytes(L, "ram", oled->ram, sizeof oled->ram);
    lcd_set_bytes(L, "arguments", chip->arguments, sizeof chip->arguments);
    lcd_set_integer(L, "page", chip->page);
    lcd_set_integer(L, "column", chip->column);
    lcd_set_integer(L, "start_line", chip->start_line);
    lcd_set_integer(L, "contrast", chip->arguments[0x81][0]);
    lcd_set_flag(L, "on", virtual_oled_shines(oled));
}

static void configure_st7920(lua_State *L, struct virtual_module *module) {
    ((struct virtual_st7920 *)module)->busy_time = lcd_field_range(L, 1, "busy", 0, (int)LCD_SECOND);
}

static void describe_st7920(lua_State *L, const struct virtual_module *module, int index) {
    const struct virtual_st7920 *lcd = (const struct virtual_st7920 *)module;
    (void)index;
    describe_glass(L, module, 128, 64, virtual_st7920_pixel);
    lcd_set_bytes(L, "ram", lcd->gdram, sizeof lcd->gdram);
    lcd_set_flag(L, "on", virtual_st7920_shows_graphics(lcd));
}

static void describe_ht1621(lua_State *L, const struct virtual_module *module, int index) {
    const struct virtual_ht1621 *lcd = (const struct virtual_ht1621 *)module;
    const struct virtual_ht1621_settings *settings = &lcd->settings;
    (void)index;
    lcd_set_bytes(L, "ram", lcd->ram, sizeof lcd->ram);
    lcd_set_flag(L, "on", settings->system && settings->display);
    lcd_set_flag(L, "system", settings->system);
    lcd_set_string(L, "clock", settings->clock);
    lcd_set_integer(L, "bias", settings->bias);
    lcd_set_integer(L, "commons", settings->commons);
    lcd_set_flag(L, "tone", settings->tone);
    lcd_set_integer(L, "tone_frequency", settings->tone_hz);
    lcd_set_flag(L, "timer", settings->timer);
    lcd_set_flag(L, "watchdog", settings->watchdog);
    lcd_set_integer(L, "time_base", settings->time_base_hz);
    lcd_set_flag(L, "irq", settings->irq);
}

const struct virtual_class VIRTUAL_CLASSES[] = {
    {"character", &virtual_hd44780_kind, configure_hd44780, describe_hd44780},
    {"ks0108", &virtual_ks0108_kind, configure_ks0108, describe_ks0108},
    {"oled", &virtual_oled_kind, configure_oled, describe_oled},
    {"st7920", &virtual_st7920_kind, configure_st7920, describe_st7920},
    {"segment", &virtual_ht1621_kind, NULL, describe_ht1621},
    {0},
};

/* The devices between the I2C bus and the chips: expanders, I2C interfaces and LED drivers */

static const struct virtual_chip *field_chip(lua_State *L, const char *key,
                                             const struct virtual_chip *const *chips) {
    const char *name = lcd_push_string_field(L, 1, key);
    while (*chips && strcmp((*chips)->name, name) != 0)
        chips += 1;
    luaL_argcheck(L, *chips, 1, "unknown chip");
    lua_pop(L, 1);
    return *chips;
}

static void configure_backpack(lua_State *L, struct virtual_backpack *backpack) {
    struct lcd_wiring *wiring = &backpack->wiring;
    lcd_field_wiring(L, 1, wiring);
    backpack->lit_level = lcd_field_flag(L, 1, "lit_level");
    backpack->colours[0] = lcd_field_port_bits(L, 1, "red");
    backpack->colours[1] = lcd_field_port_bits(L, 1, "green");
    backpack->colours[2] = lcd_field_port_bits(L, 1, "blue");
    for (int i = 0; i < wiring->count; i++)
        if (wiring->pin[i] == LCD_BACKLIGHT)
            backpack->colours[0] = backpack->colours[1] = backpack->colours[2] = 1U << wiring->line[i] % 16;
}

void lcd_configure_virtual_i2c(lua_State *L, struct virtual_i2c *bus, struct virtual_module *module) {
    static const struct virtual_chip *const INTERFACES[] = {&virtual_pcf8574, &virtual_mcp23008,
                                                            &virtual_mcp23017, &virtual_native, NULL};
    static const struct virtual_chip *const LAMPS[] = {&virtual_pca9633, &virtual_ktd2026, NULL};
    luaL_argcheck(L, module->kind->take, 1, "this kind of module cannot be on I2C");
    bus->hz = lcd_field_range(L, 1, "hz", 1000, 5000000);
    bus->longest_write = (size_t)lcd_field_range(L, 1, "longest_write", 2, LCD_I2C_LONGEST_WRITE);
    bus->display.bus = bus->lamp.bus = bus;
    bus->display.chip = field_chip(L, "interface", INTERFACES);
    bus->display.address = lcd_field_range(L, 1, "address", 0, 127);
    bus->lamp_expected = lcd_field_flag(L, 1, "grove");
    if (lcd_field_flag(L, 1, "lamp")) {
        bus->lamp.chip = field_chip(L, "lamp", LAMPS);
        bus->lamp.address = bus->lamp.chip->address;
    }
    configure_backpack(L, &bus->backpack);
    bus->module = module;
}
