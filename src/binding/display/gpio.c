/* Describes GPIO chips to Lua, and opens a display's GPIO lines. */
#include <errno.h>
#include <grp.h>
#include <limits.h>
#include <sys/stat.h>

#include "binding/display/buses.h"
#include "binding/parts.h"
#include "bus/gpio.h"
#include "bus/gpio_split.h"
#include "bus/gpiod_version.h"

struct devices {
    const char *consumer, *paths[LCD_PIN_COUNT];
};

/* Opens the display's lines on one GPIO chip. With the option `keep`, the backlight's pin is in
 * `wiring.kept`. That pin's level is read before the lines are opened, so that the backlight stays as the
 * last program left it.
 *
 * If another program is using the backlight's line, the level cannot be read, and this function fails at
 * once. If it went on, the other program might release the line just in time for lcd_gpio_open to succeed and
 * overwrite the level. */
static struct lcd_bus *open_chip(void *context, const struct lcd_wiring *given, struct lcd_error *error) {
    const struct devices *devices = context;
    const char *path = devices->paths[given->chip[0]];
    struct lcd_wiring wiring = *given;
    for (int i = 0; i < wiring.count; i++) {
        errno = 0;
        int level =
            wiring.pin[i] & wiring.kept ? lcd_gpio_left_level(path, devices->consumer, wiring.line[i]) : -1;
        if (level >= 0) {
            wiring.idle = level ? wiring.idle | wiring.pin[i] : wiring.idle & ~wiring.pin[i];
        } else if (errno == EBUSY) {
            lcd_fail(error, EBUSY, "request line %u of %s", wiring.line[i], path);
            return NULL;
        }
    }
    return lcd_gpio_open(path, devices->consumer, &wiring, error);
}

/* Reads the field `gpio`, a list with the `path` and `pins` of each GPIO chip. The paths are left on the Lua
 * stack, so that the pointers in `devices` stay valid. */
static void field_chips(lua_State *L, int table, struct lcd_wiring *wiring, struct devices *devices) {
    if (!lua_checkstack(L, 2 * LCD_PIN_COUNT + LUA_MINSTACK)) {
        lua_pushliteral(L, "not enough memory"); /* luaL_checkstack would wrongly report a stack overflow */
        lua_error(L);
    }
    int list = lua_gettop(L) + 1;
    if (lua_getfield(L, table, "gpio") != LUA_TTABLE)
        return;
    for (uint8_t chip = 0; chip < LCD_PIN_COUNT && lua_geti(L, list, chip + 1) == LUA_TTABLE; chip++) {
        lcd_pins pins = (lcd_pins)lcd_field_range(L, lua_gettop(L), "pins", 0, INT_MAX);
        devices->paths[chip] = lcd_push_string_field(L, lua_gettop(L), "path");
        for (int i = 0; i < wiring->count; i++)
            if (wiring->pin[i] & pins)
                wiring->chip[i] = chip;
    }
}

struct lcd_bus *lcd_open_lines(lua_State *L, int table, struct virtual_board *board,
                               const struct lcd_wiring *wiring, struct lcd_error *error) {
    struct lcd_wiring placed = *wiring;
    struct devices devices = {0};
    field_chips(L, table, &placed, &devices);
    if (board)
        return virtual_gpio_open(board->module, &placed, error);
    luaL_argcheck(L, devices.paths[0], table, "no GPIO chip");
    devices.consumer = lcd_push_string_field(L, table, "consumer");
    return lcd_split_open(&placed, open_chip, &devices, error);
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

/* device_group(path): the name of the group that owns a file, or its number if it has no name. Returns
 * nothing if there is no such file. */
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

void lcd_bind_gpio(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"describe_chip", describe_chip}, {"device_group", device_group}, {NULL, NULL}};
    luaL_setfuncs(L, functions, 0);
    lcd_set_integer(L, "gpiod", LCD_GPIOD);
}
