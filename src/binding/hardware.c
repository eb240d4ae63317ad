/* Opening buses, and looking at the devices that they need. */
#include "binding/hardware.h"

#include <grp.h>
#include <sys/stat.h>

#include "binding/virtual.h"
#include "bus/expander.h"
#include "bus/gpio.h"

#define HIGHEST_LINE 65535

/* In the order of their bits. */
static const char *const PIN_NAMES[LCD_PIN_COUNT] = {
    "d0", "d1", "d2",  "d3",  "d4",  "d5",  "d6",  "d7", "rs", "rw",  "e1",       "e2",
    "e3", "e4", "cs1", "cs2", "cs3", "cs4", "rst", "wr", "rd", "irq", "backlight"};

void lcd_field_wiring(lua_State *L, int table, struct lcd_wiring *wiring) {
    *wiring = (struct lcd_wiring){.readable = lcd_field_flag(L, table, "read")};
    luaL_argexpected(L, lua_getfield(L, table, "lines") == LUA_TTABLE, table, "table with lines");
    int lines = lua_gettop(L);
    for (int bit = 0; bit < LCD_PIN_COUNT; bit++) {
        if (!lcd_field_flag(L, lines, PIN_NAMES[bit]))
            continue;
        wiring->line[wiring->count] = (unsigned)lcd_field_range(L, lines, PIN_NAMES[bit], 0, HIGHEST_LINE);
        wiring->pin[wiring->count++] = (lcd_pins)1 << bit;
        wiring->wired |= (lcd_pins)1 << bit;
    }
    wiring->readable = wiring->readable && wiring->wired & LCD_DATA;
    luaL_argcheck(L, wiring->wired & ~(LCD_DATA | LCD_IRQ), table, "no control line");
    lua_pop(L, 1);
}

/* Everything that can raise comes before anything is opened. */
static struct lcd_bus *open_backpack(lua_State *L, int table, struct virtual_board *board,
                                     const struct lcd_wiring *wiring, struct lcd_error *error) {
    int address = lcd_field_range(L, table, "address", 0, 127);
    int hz = lcd_field_range(L, table, "hz", 1000, 5000000);
    enum lcd_expander_chip chip = lcd_field_flag(L, table, "mcp23008") ? LCD_MCP23008 : LCD_PCF8574;
    size_t longest = (size_t)lcd_field_range(L, table, "longest_write", 2, LCD_I2C_LONGEST_WRITE);
    luaL_argcheck(L, !board || board->backpack.module, table, "the virtual module has no backpack");
    struct lcd_i2c *i2c = board ? virtual_i2c_open(&board->backpack, address, error)
                                : lcd_i2c_open(lcd_push_string_field(L, table, "path"), address, error);
    if (i2c && longest < i2c->longest_write)
        i2c->longest_write = longest;
    return i2c ? lcd_expander_open(i2c, chip, hz, wiring, error) : NULL;
}

static struct lcd_bus *open_lines(lua_State *L, int table, struct virtual_board *board,
                                  const struct lcd_wiring *wiring, struct lcd_error *error) {
    if (board)
        return virtual_gpio_open(board->module, wiring, error);
    const char *path = lcd_push_string_field(L, table, "path");
    return lcd_gpio_open(path, lcd_push_string_field(L, table, "consumer"), wiring, error);
}

struct lcd_bus *lcd_open_bus(lua_State *L, int table, const struct lcd_wiring *wiring,
                             struct lcd_error *error) {
    int owner = lua_gettop(L);
    struct virtual_board *board =
        lua_getfield(L, table, "virtual") == LUA_TNIL ? NULL : lcd_check_virtual(L, -1);
    lua_setiuservalue(L, owner, 1);
    bool backpack = lcd_field_flag(L, table, "address");
    struct lcd_bus *bus = (backpack ? open_backpack : open_lines)(L, table, board, wiring, error);
    lua_settop(L, owner);
    return bus;
}

static void push_lines(lua_State *L, const struct lcd_gpio_chip *chip) {
    lua_newtable(L);
    for (unsigned i = 0; i < chip->line_count && i < LCD_GPIO_MAX_LINES; i++) {
        lua_createtable(L, 0, 3);
        lcd_set_string(L, "name", chip->lines[i].name);
        lcd_set_string(L, "consumer", chip->lines[i].consumer);
        lcd_set_flag(L, "used", chip->lines[i].used);
        lua_rawseti(L, -2, i);
    }
}

static int describe_chip(lua_State *L) {
    const char *path = lcd_check_path(L, 1);
    bool with_lines = lua_toboolean(L, 2);
    struct lcd_error error = {0};
    struct lcd_gpio_chip *chip = lua_newuserdatauv(L, sizeof *chip, 0); /* too large for the C stack */
    if (!lcd_gpio_describe(path, with_lines, chip, &error))
        return lcd_push_error(L, &error);
    lua_newtable(L);
    lcd_set_string(L, "path", path);
    lcd_set_string(L, "name", chip->name);
    lcd_set_string(L, "label", chip->label);
    lcd_set_integer(L, "lines", chip->line_count);
    if (with_lines)
        push_lines(L, chip);
    return with_lines ? 2 : 1;
}

/* The group that owns a device; nothing if there is no such file, and its number if it has no name. */
static int device_group(lua_State *L) {
    struct stat status;
    struct group group, *found = NULL;
    char buffer[4096];
    if (stat(lcd_check_path(L, 1), &status) < 0)
        return 0;
    if (getgrgid_r(status.st_gid, &group, buffer, sizeof buffer, &found) == 0 && found)
        lua_pushstring(L, found->gr_name);
    else
        lua_pushfstring(L, "%I", (lua_Integer)status.st_gid);
    return 1;
}

void lcd_bind_hardware(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"describe_chip", describe_chip}, {"device_group", device_group}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    lcd_set_integer(L, "gpiod", lcd_gpio_version());
    lua_createtable(L, 0, LCD_PIN_COUNT);
    for (int bit = 0; bit < LCD_PIN_COUNT; bit++)
        lcd_set_integer(L, PIN_NAMES[bit], 1 << bit);
    lua_setfield(L, -2, "pins");
    lcd_bind_hd44780(L);
    lcd_bind_ks0108(L);
    lcd_bind_ht1621(L);
    lcd_bind_virtual(L);
}
