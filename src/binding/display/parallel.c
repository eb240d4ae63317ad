#include "binding/display/parallel.h"

#include "controller/direct.h"

#define LONGEST_TRANSFER 4096

/* Reads an optional chip number, and returns a set with that chip alone. Without a number, it returns the set
 * of all chips. */
static lcd_chips chips_to_write(lua_State *L, int argument) {
    const struct lcd_port *port = lcd_peek_controller(L);
    if (lua_isnoneornil(L, argument))
        return lcd_port_all(port);
    return 1U << (lcd_check_range(L, argument, 1, port->chip_count) - 1);
}

/* Reads an optional chip number, which defaults to 1, and returns it as an index from 0. Raises an error if
 * the module was not opened for reading. */
static int chip_to_read(lua_State *L, int argument) {
    const struct lcd_port *port = lcd_peek_controller(L);
    if (!port->controller.bus->wiring.readable)
        luaL_error(L, "reading needs the rw pin wired and the option read = true");
    return lua_isnoneornil(L, argument) ? 0 : lcd_check_range(L, argument, 1, port->chip_count) - 1;
}

bool lcd_parallel_command(lua_State *L, uint8_t code, int next) {
    lcd_chips chips = chips_to_write(L, next);
    return lcd_direct_command(lcd_hold_controller(L), chips, code);
}

int lcd_write_method(lua_State *L) {
    lcd_chips chips = chips_to_write(L, 3);
    size_t count = 0;
    const uint8_t *bytes = lcd_check_bytes(L, 2, 0, LONGEST_TRANSFER, &count);
    return lcd_push_outcome(L, lcd_direct_write(lcd_hold_controller(L), chips, bytes, count));
}

int lcd_read_method(lua_State *L) {
    int chip = chip_to_read(L, 3);
    uint8_t bytes[LONGEST_TRANSFER];
    size_t count = (size_t)lcd_check_range(L, 2, 0, sizeof bytes);
    return lcd_push_received(L, lcd_direct_read(lcd_hold_controller(L), chip, bytes, count), bytes, count);
}

int lcd_reset_method(lua_State *L) {
    const struct lcd_port *port = lcd_peek_controller(L);
    if (!(port->controller.bus->wiring.wired & LCD_RST))
        luaL_error(L, "reset needs the rst pin wired");
    return lcd_push_outcome(L, lcd_direct_reset(lcd_hold_controller(L)));
}

int lcd_push_status(lua_State *L, void (*describe)(lua_State *L, uint8_t status)) {
    int chip = chip_to_read(L, 2);
    uint8_t status = 0;
    if (!lcd_direct_status(lcd_hold_controller(L), chip, &status))
        return lcd_push_outcome(L, false);
    lcd_release(L);
    lua_newtable(L);
    describe(L, status);
    return 1;
}
