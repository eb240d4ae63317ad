/* A board is the Lua object for a simulated module. It is private: the code in lua/lcd/virtual/ wraps it to
 * make d.virtual. */
#include "binding/display/virtual.h"

#include <limits.h>
#include <string.h>

#include "binding/display/hold.h"
#include "binding/parts.h"

#define BOARD "lcd.core.Board"
#define ALL_PINS ((1 << LCD_PIN_COUNT) - 1)
#define END_OF_TIME (INT64_MAX / 2) /* 146 years; a wait can be added to it without overflow */

struct virtual_board *lcd_check_virtual(lua_State *L, int argument) {
    return luaL_checkudata(L, argument, BOARD);
}

/* Returns the board that is the method's first argument, after bringing its simulated clock up to date. The
 * display's thread is paused until `release`. See lcd_hold for what is allowed in between. */
static struct virtual_board *hold(lua_State *L) {
    struct virtual_board *board = lcd_check_virtual(L, 1);
    lcd_hold(L);
    if (virtual_now(board->module) >= END_OF_TIME) {
        lcd_release(L);
        luaL_argerror(L, 1, "its clock has run out");
    }
    return board;
}

static struct virtual_i2c *hold_i2c(lua_State *L) {
    luaL_argcheck(L, lcd_check_virtual(L, 1)->i2c.module, 1, "it is not on I2C");
    return &hold(L)->i2c;
}

/* Lets the display's thread go on. Returns `results`, so that a method can end with this call. */
static int release(lua_State *L, int results) {
    lcd_release(L);
    return results;
}

/* Pushes a copy of the module as a userdata, and returns it. Methods that return a table build it from this
 * copy. To read the module itself they would have to pause the display's thread, and Lua must not allocate
 * memory during such a pause. */
static const struct virtual_module *push_snapshot(lua_State *L) {
    size_t size = lcd_check_virtual(L, 1)->class->kind->size;
    void *copy = lua_newuserdatauv(L, size, 0);
    memcpy(copy, hold(L)->module, size);
    lcd_release(L);
    return copy;
}

static int board_drive(lua_State *L) {
    lcd_pins levels = (lcd_pins)lcd_check_range(L, 2, 0, ALL_PINS);
    lcd_pins driven = (lcd_pins)lcd_check_range(L, 3, 0, ALL_PINS);
    virtual_drive(hold(L)->module, levels, driven);
    return release(L, 0);
}

/* disturb(seconds, steps): simulates electrical noise on the module's inputs. `steps` is a list, and
 * `seconds` is the pause before each step. A step is either a number, which gives the pins new levels, or a
 * string, which is written on I2C. Afterwards the pins get their old levels back. The noise is never counted
 * as a violation of the chip's timing. */
static int board_disturb(lua_State *L) {
    lcd_ns pause = lcd_check_duration(L, 2);
    luaL_checktype(L, 3, LUA_TTABLE);
    struct virtual_board *board = hold(L);
    struct virtual_module *module = board->module;
    lcd_pins resting = module->host_levels;
    module->ignores_breaches = true;
    for (lua_Integer i = 1, more = true; more; i++) {
        size_t count = 0;
        int type = lua_rawgeti(L, 3, i);
        more = type != LUA_TNIL;
        virtual_wait_until(module, module->now + pause);
        if (type == LUA_TSTRING && board->i2c.module) {
            const char *bytes = lua_tolstring(L, -1, &count);
            virtual_i2c_write(&board->i2c, board->i2c.display.address, (const uint8_t *)bytes, count);
        } else {
            virtual_drive(module, more ? (lcd_pins)lua_tointeger(L, -1) : resting, module->host_drives);
        }
        lua_pop(L, 1);
    }
    module->ignores_breaches = false;
    virtual_wait_until(module, module->now + pause);
    return release(L, 0);
}

static int board_driven(lua_State *L) {
    const struct virtual_module *module = hold(L)->module;
    lua_pushinteger(L, module->host_levels);
    lua_pushinteger(L, module->host_drives);
    return release(L, 2);
}

static int board_sample(lua_State *L) {
    lua_pushinteger(L, virtual_sample(hold(L)->module));
    return release(L, 1);
}

static int board_wait(lua_State *L) {
    lcd_ns pause = lcd_check_duration(L, 2);
    struct virtual_module *module = hold(L)->module;
    virtual_wait_until(module, module->now + pause);
    return release(L, 0);
}

static int board_now(lua_State *L) {
    lua_pushnumber(L, (lua_Number)hold(L)->module->now / LCD_SECOND);
    return release(L, 1);
}

static int board_i2c_write(lua_State *L) {
    size_t count = 0;
    const char *bytes = luaL_checklstring(L, 2, &count);
    int address = lua_isnoneornil(L, 3) ? -1 : lcd_check_range(L, 3, 0, 127);
    struct virtual_i2c *bus = hold_i2c(L);
    virtual_i2c_write(bus, address < 0 ? bus->display.address : address, (const uint8_t *)bytes, count);
    return release(L, 0);
}

static int board_light(lua_State *L) {
    const struct virtual_i2c *bus = hold_i2c(L);
    lua_pushinteger(L, virtual_i2c_light(bus));
    lua_pushinteger(L, bus->switchings);
    return release(L, 2);
}

static int board_keys(lua_State *L) {
    unsigned down = (unsigned)lcd_check_range(L, 2, 0, 0xFFFF);
    hold_i2c(L)->backpack.keys_down = down;
    return release(L, 0);
}

static void power_up(struct virtual_board *board) {
    struct virtual_module *module = board->module;
    module->ignores_breaches = true;
    module->kind->power_up(module);
    if (board->i2c.module)
        virtual_i2c_power_up(&board->i2c);
    module->ignores_breaches = false;
}

/* power_up(seconds): restarts the module as if its power had just come on, and then waits for `seconds` on
 * its simulated clock. */
static int board_power_up(lua_State *L) {
    lcd_ns pause = lcd_check_duration(L, 2);
    struct virtual_board *board = hold(L);
    power_up(board);
    virtual_wait_until(board->module, board->module->now + pause);
    return release(L, 0);
}

static int board_fail(lua_State *L) {
    int count = lcd_check_range(L, 2, 0, INT_MAX), after = lcd_check_range(L, 3, 0, INT_MAX);
    struct virtual_module *module = hold(L)->module;
    module->failures_left = count;
    module->calls_until_failure = after;
    return release(L, 0);
}

static int board_chip(lua_State *L) {
    const struct virtual_board *board = lcd_check_virtual(L, 1);
    int chip = lcd_check_range(L, 2, 1, board->module->chip_count) - 1;
    const struct virtual_module *module = push_snapshot(L);
    lua_newtable(L);
    board->class->describe(L, module, chip);
    return 1;
}

static int board_counts(lua_State *L) {
    const struct virtual_counts *counts = &push_snapshot(L)->counts;
    lua_newtable(L);
    lcd_set_integer(L, "calls", counts->calls);
    lcd_set_integer(L, "strobes", counts->strobes);
    lcd_set_integer(L, "bytes", counts->bytes);
    lcd_set_integer(L, "breaches", counts->breaches);
    lcd_set_integer(L, "blankings", counts->blankings);
    lcd_set_integer(L, "mode_changes", counts->mode_changes);
    return 1;
}

static int board_breaches(lua_State *L) {
    const struct virtual_module *module = push_snapshot(L);
    lua_newtable(L);
    for (int i = 0; i < module->counts.breaches && i < VIRTUAL_KEPT_BREACHES; i++) {
        lua_pushstring(L, module->breaches[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static int board_reset_counts(lua_State *L) {
    hold(L)->module->counts = (struct virtual_counts){0};
    return release(L, 0);
}

static const struct virtual_class *field_class(lua_State *L) {
    const char *name = lcd_push_string_field(L, 1, "kind");
    const struct virtual_class *class = VIRTUAL_CLASSES;
    while (class->name && strcmp(class->name, name) != 0)
        class += 1;
    luaL_argcheck(L, class->name, 1, "unknown kind");
    return class;
}

static void configure_module(lua_State *L, struct virtual_module *module) {
    module->chip_count = lcd_field_range(L, 1, "chips", 1, LCD_MAX_CHIPS);
    module->call_cost = lcd_field_range(L, 1, "call", 0, (int)LCD_SECOND);
    module->random = (uint64_t)lcd_field_range(L, 1, "seed", 0, INT_MAX);
    module->real_time = lcd_field_flag(L, 1, "real_time");
    module->real_start = lcd_clock_now();
    module->miswiring.stuck_low = (lcd_pins)lcd_field_range(L, 1, "stuck_low", 0, ALL_PINS);
    module->miswiring.stuck_high = (lcd_pins)lcd_field_range(L, 1, "stuck_high", 0, ALL_PINS);
    module->miswiring.swapped = (lcd_pins)lcd_field_range(L, 1, "swapped", 0, ALL_PINS);
    module->pins = module->kind->pulled_up;
}

static int board_new(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    const struct virtual_class *class = field_class(L);
    struct virtual_board *board = lcd_new_object(L, BOARD, sizeof *board + class->kind->size);
    board->class = class;
    board->module = (struct virtual_module *)board->module_starts_here;
    board->module->kind = class->kind;
    configure_module(L, board->module);
    if (class->configure)
        class->configure(L, board->module);
    if (lcd_field_flag(L, 1, "address"))
        lcd_configure_virtual_i2c(L, &board->i2c, board->module);
    power_up(board);
    return 1;
}

void lcd_bind_virtual(lua_State *L) {
    static const luaL_Reg methods[] = {{"drive", board_drive},
                                       {"driven", board_driven},
                                       {"disturb", board_disturb},
                                       {"sample", board_sample},
                                       {"wait", board_wait},
                                       {"i2c_write", board_i2c_write},
                                       {"light", board_light},
                                       {"keys", board_keys},
                                       {"now", board_now},
                                       {"fail", board_fail},
                                       {"power_up", board_power_up},
                                       {"chip", board_chip},
                                       {"counts", board_counts},
                                       {"breaches", board_breaches},
                                       {"reset_counts", board_reset_counts},
                                       {NULL, NULL}};
    lcd_define_type(L, BOARD, methods, NULL);
    lua_pushcfunction(L, board_new);
    lua_setfield(L, -2, "board");
}
