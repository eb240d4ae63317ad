#include "binding/display/buses.h"

#include <stdio.h>
#include <string.h>

#include "bus/expander.h"
#include "bus/native.h"

/* Reads the description of a backpack. If the controller speaks I2C itself, there is no expander, and the
 * result's `chip` is NULL. */
static struct lcd_backpack field_backpack(lua_State *L, int table) {
    const char *interface = lcd_push_string_field(L, table, "interface");
    struct lcd_backpack backpack = {.chip = lcd_expander_chip(interface),
                                    .red = lcd_field_port_bits(L, table, "red"),
                                    .green = lcd_field_port_bits(L, table, "green"),
                                    .blue = lcd_field_port_bits(L, table, "blue"),
                                    .lit_level = lcd_field_flag(L, table, "lit_level"),
                                    .keys = lcd_field_port_bits(L, table, "keys")};
    luaL_argcheck(L, backpack.chip || strcmp(interface, "native") == 0, table, "unknown interface");
    return backpack;
}

static struct lcd_i2c *open_adapter(lua_State *L, int table, struct virtual_board *board,
                                    struct lcd_error *error) {
    int address = lcd_field_range(L, table, "address", 0, 127);
    if (board) {
        luaL_argcheck(L, board->i2c.module, table, "the virtual module is not on I2C");
        return virtual_i2c_open(&board->i2c, address, error);
    }
    const char *path = lcd_push_string_field(L, table, "path");
    return lcd_i2c_open(path, address, lcd_push_string_field(L, table, "consumer"), error);
}

/* Opens a bus over I2C. Everything that can raise a Lua error is done before the I2C adapter is opened,
 * because a later error would leave the adapter open. */
static struct lcd_bus *open_i2c(lua_State *L, int table, struct virtual_board *board,
                                const struct lcd_wiring *wiring, struct lcd_error *error) {
    int hz = lcd_field_range(L, table, "hz", 1000, 5000000);
    size_t longest = (size_t)lcd_field_range(L, table, "longest_write", 2, LCD_I2C_LONGEST_WRITE);
    bool grove = lcd_field_flag(L, table, "grove");
    struct lcd_backpack backpack = field_backpack(L, table);
    const char *search = lcd_field_flag(L, table, "search") ? lcd_push_string_field(L, table, "search") : "";
    bool absent = lcd_field_flag(L, table, "absent");
    struct lcd_i2c *i2c = open_adapter(L, table, board, error);
    if (!i2c)
        return NULL;
    snprintf((char *)i2c->search, sizeof i2c->search, "%s", search);
    i2c->absent = absent;
    if (longest < i2c->longest_write)
        i2c->longest_write = longest;
    return backpack.chip ? lcd_expander_open(i2c, hz, &backpack, wiring, error)
                         : lcd_native_open(i2c, hz, grove, wiring, error);
}

struct lcd_bus *lcd_open_bus(lua_State *L, int table, const struct lcd_wiring *wiring,
                             struct lcd_error *error) {
    int owner = lua_gettop(L);
    struct virtual_board *board =
        lua_getfield(L, table, "virtual") == LUA_TNIL ? NULL : lcd_check_virtual(L, -1);
    lua_setiuservalue(L, owner, 1);
    bool on_i2c = lcd_field_flag(L, table, "address");
    struct lcd_bus *bus = (on_i2c ? open_i2c : lcd_open_lines)(L, table, board, wiring, error);
    lua_settop(L, owner);
    return bus;
}
