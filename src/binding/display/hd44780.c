/* d.controller on character displays. */
#include "controller/hd44780.h"

#include <string.h>

#include "binding/display/parallel.h"
#include "binding/parts.h"

static const struct lcd_instruction INSTRUCTIONS[] = {
    {"clear", HD44780_CLEAR, {{0}}},
    {"home", HD44780_HOME, {{0}}},
    {"entry_mode",
     HD44780_ENTRY,
     {{LCD_FLAG, HD44780_ENTRY_INCREMENT, {0}}, {LCD_FLAG, HD44780_ENTRY_SHIFT, {0}}}},
    {"display",
     HD44780_CONTROL,
     {{LCD_FLAG, HD44780_CONTROL_ON, {0}},
      {LCD_FLAG, HD44780_CONTROL_CURSOR, {0}},
      {LCD_FLAG, HD44780_CONTROL_BLINK, {0}}}},
    {"shift_cursor", HD44780_SHIFT, {{LCD_CHOICE, HD44780_SHIFT_RIGHT, {"left", "right"}}}},
    {"shift_display",
     HD44780_SHIFT | HD44780_SHIFT_DISPLAY,
     {{LCD_CHOICE, HD44780_SHIFT_RIGHT, {"left", "right"}}}},
    {"function_set",
     HD44780_FUNCTION,
     {{LCD_CHOICE, HD44780_FUNCTION_2_LINES, {"1", "2"}},
      {LCD_CHOICE, HD44780_FUNCTION_5X10, {"5x8", "5x10"}}}},
    {"set_cgram_address", HD44780_SET_CGRAM, {{LCD_NUMBER, 0x3F, {0}}}},
    {"set_ddram_address", HD44780_SET_DDRAM, {{LCD_NUMBER, 0x7F, {0}}}},
    {"command", 0, {{LCD_NUMBER, 0xFF, {0}}}},
    {0},
};

static void describe_status(lua_State *L, uint8_t status) {
    lcd_set_flag(L, "busy", status & HD44780_BUSY);
    lcd_set_integer(L, "address", status & ~HD44780_BUSY);
}

static int status_method(lua_State *L) {
    return lcd_push_status(L, describe_status);
}

/* The methods _place, _update and _users_glyphs do not pause the display's thread. That is safe because they
 * touch only the draft, and fields of the controller that the thread never uses. */

static int check_chip(lua_State *L, int argument) {
    const struct hd44780 *lcd = lcd_peek_controller(L);
    return lcd_check_range(L, argument, 1, lcd->port.chip_count) - 1;
}

/* _place(chip, cgram, address, bytes): puts bytes at successive addresses of the next picture. */
static int place_method(lua_State *L) {
    struct lcd_object *object = lcd_check_object(L);
    struct hd44780_picture *picture = &object->draft.picture.hd44780;
    int chip = check_chip(L, 2);
    bool cgram = lcd_check_flag(L, 3);
    int size = cgram ? HD44780_CGRAM_SIZE : HD44780_DDRAM_SIZE, address = lcd_check_range(L, 4, 0, size - 1);
    size_t count = 0;
    const uint8_t *bytes = lcd_check_bytes(L, 5, 0, (size_t)(size - address), &count);
    for (size_t i = 0; i < count; i++, address++) {
        (cgram ? picture->chips[chip].cgram : picture->chips[chip].ddram)[address] = bytes[i];
        if (cgram)
            ((struct hd44780 *)object->sender.controller)->users_glyphs[chip] &=
                (uint8_t) ~(1 << address / 8);
    }
    return 0;
}

/* _update(on, cursor bits, cursor chip, cursor address): completes the picture that _place has built, and
 * sends it. */
static int update_method(lua_State *L) {
    struct lcd_object *object = lcd_check_object(L);
    struct hd44780_picture *picture = &object->draft.picture.hd44780;
    picture->on = lcd_check_flag(L, 2);
    picture->cursor = lcd_check_range(L, 3, 0, HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK);
    picture->cursor_chip = check_chip(L, 4);
    picture->cursor_address = lcd_check_range(L, 5, 0, HD44780_DDRAM_SIZE - 1);
    object->draft.has_picture = true;
    return lcd_send_draft(L);
}

/* _users_glyphs(chip): returns a mask with a bit for each CGRAM slot that the script has written through
 * d.controller. */
static int users_glyphs_method(lua_State *L) {
    const struct hd44780 *lcd = lcd_peek_controller(L);
    lua_pushinteger(L, lcd->users_glyphs[check_chip(L, 2)]);
    return 1;
}

/* _chip(n): returns the state that the script has asked for on chip n. The table has the same form as the
 * result of a virtual module's chip(n). */
static int chip_method(lua_State *L) {
    int chip = check_chip(L, 2);
    const struct hd44780 *lcd = lcd_hold_controller(L);
    const struct hd44780_state copy = lcd->want[chip], *want = &copy;
    lcd_release(L);
    struct lcd_memory ddram = hd44780_ddram(lcd, want);
    int control = want->control == LCD_UNKNOWN ? HD44780_CONTROL_ON : want->control;
    bool tall =
        (want->function & (HD44780_FUNCTION_2_LINES | HD44780_FUNCTION_5X10)) == HD44780_FUNCTION_5X10;
    lua_newtable(L);
    lcd_set_memory(L, "ram", want->ddram, HD44780_DDRAM_SIZE, ' ');
    lcd_set_memory(L, "cgram", want->cgram, HD44780_CGRAM_SIZE, 0);
    lcd_set_flag(L, "on", control & HD44780_CONTROL_ON);
    lcd_set_flag(L, "cursor", control & HD44780_CONTROL_CURSOR);
    lcd_set_flag(L, "blink", control & HD44780_CONTROL_BLINK);
    lcd_set_flag(L, "in_cgram", want->counter_in_cgram);
    lcd_set_string(L, "font", tall ? "5x10" : "5x8");
    lcd_set_integer(L, "shift", want->shift);
    lcd_set_integer(L, "lines", ddram.size / ddram.line_stride);
    lcd_set_integer(L, "line_length", ddram.line_length);
    if (want->counter != LCD_UNKNOWN)
        lcd_set_integer(L, "address", want->counter);
    return 1;
}

static void configure(lua_State *L, struct lcd_controller *controller, const struct lcd_wiring *wiring) {
    struct hd44780 *lcd = (struct hd44780 *)controller;
    (void)wiring;
    lcd->port.chip_count = lcd_field_range(L, 1, "chips", 1, LCD_MAX_CHIPS);
    lcd->port.reset_wanted = !controller->keeps;
    lcd->lines = 1 << lcd_field_range(L, 1, "lines_log2", 0, 2);
    lcd->cells = lcd->lines * lcd_field_range(L, 1, "line_length", 2, HD44780_DDRAM_SIZE / lcd->lines);
    lcd->wraps = lcd_field_flag(L, 1, "wraps");
    lcd->function = (int16_t)lcd_field_range(L, 1, "function_bits", 0, HD44780_FUNCTION_8_BITS - 1);
    lcd->is_ws0010 = lcd_field_flag(L, 1, "is_ws0010");
    const char *setup = lcd_push_string_field(L, 1, "setup");
    lcd->setup_length = strlen(setup);
    luaL_argcheck(L, lcd->setup_length <= HD44780_LONGEST_SETUP, 1, "setup is too long");
    memcpy(lcd->setup, setup, lcd->setup_length);
    lua_pop(L, 1);
    hd44780_init(lcd);
}

void lcd_bind_hd44780(lua_State *L) {
    static const luaL_Reg methods[] = {{"write", lcd_write_method},
                                       {"read", lcd_read_method},
                                       {"status", status_method},
                                       {"reset", lcd_reset_method},
                                       {"_place", place_method},
                                       {"_update", update_method},
                                       {"_chip", chip_method},
                                       {"_users_glyphs", users_glyphs_method},
                                       {NULL, NULL}};
    static const struct lcd_class class = {
        "lcd.HD44780", sizeof(struct hd44780), &hd44780_driver, methods, INSTRUCTIONS,
        configure,     lcd_parallel_command};
    lcd_define_controller(L, "hd44780", &class);
}
