#include "binding/virtual_i2c.h"

#include <string.h>

#include "binding/wiring.h"
#include "virtual/hd44780.h"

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
    luaL_argcheck(L, module->kind == &virtual_hd44780_kind, 1, "only a character module can be on I2C");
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
