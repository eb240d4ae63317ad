/* d.controller on segment displays. */
#include "controller/ht1621.h"

#include <string.h>

#include "binding/display/controller.h"
#include "binding/parts.h"

static const struct lcd_instruction INSTRUCTIONS[] = {
    {"system", HT1621_SYSTEM, {{LCD_FLAG, HT1621_ON, {0}}}},
    {"display", HT1621_DISPLAY, {{LCD_FLAG, HT1621_ON, {0}}}},
    {"clock", HT1621_CRYSTAL, {{LCD_CHOICE, HT1621_RC - HT1621_CRYSTAL, {"crystal", "rc", "external"}}}},
    {"bias", HT1621_BIAS, {{LCD_CHOICE, 1, {"2", "3"}}, {LCD_CHOICE, 4, {"2", "3", "4"}}}},
    {"tone", HT1621_TONE, {{LCD_FLAG, HT1621_ON, {0}}}},
    {"tone_frequency",
     HT1621_TONE_4KHZ,
     {{LCD_CHOICE, HT1621_TONE_2KHZ - HT1621_TONE_4KHZ, {"4000", "2000"}}}},
    {"timer", HT1621_TIMER, {{LCD_FLAG, HT1621_ENABLE, {0}}}},
    {"watchdog", HT1621_WATCHDOG, {{LCD_FLAG, HT1621_ENABLE, {0}}}},
    {"clear_timer", HT1621_CLEAR_TIMER, {{0}}},
    {"clear_watchdog", HT1621_CLEAR_WATCHDOG, {{0}}},
    {"time_base", HT1621_TIME_BASE, {{LCD_CHOICE, 1, {"1", "2", "4", "8", "16", "32", "64", "128"}}}},
    {"irq", HT1621_IRQ, {{LCD_FLAG, HT1621_IRQ_ENABLE, {0}}}},
    {"normal", HT1621_NORMAL, {{0}}},
    {"command", 0, {{LCD_NUMBER, 0xFF, {0}}}},
    {0},
};

static bool command(lua_State *L, uint8_t code, int next) {
    luaL_argcheck(L, code != HT1621_TEST, next - 1, "0xE0 is the factory's test mode");
    return ht1621_command(lcd_hold_controller(L), code);
}

static const struct lcd_wiring *wiring_of(lua_State *L) {
    return &lcd_check_object(L)->sender.controller->bus->wiring;
}

static void check_readable(lua_State *L) {
    const struct lcd_wiring *wiring = wiring_of(L);
    if (!wiring->readable || !(wiring->wired & LCD_RD))
        luaL_error(L, "reading needs the rd pin wired and the option read = true");
}

/* Reads the arguments that write and modify share: an address, and a string with a nibble in each byte. */
static struct ht1621_span check_span(lua_State *L) {
    struct ht1621_span span = {.address = lcd_check_range(L, 2, 0, HT1621_RAM_SIZE - 1)};
    size_t count = 0;
    span.bits = lcd_check_bytes(L, 3, 0, (size_t)(HT1621_RAM_SIZE - span.address), &count);
    span.count = (int)count;
    for (int i = 0; i < span.count; i++)
        luaL_argcheck(L, span.bits[i] <= 15, 3, "each byte must be a nibble, from 0 to 15");
    return span;
}

static int write_method(lua_State *L) {
    lcd_check_object(L);
    struct ht1621_span span = check_span(L);
    return lcd_push_outcome(L, ht1621_transfer(lcd_hold_controller(L), &span));
}

static int read_method(lua_State *L) {
    check_readable(L);
    uint8_t nibbles[HT1621_RAM_SIZE];
    struct ht1621_span span = {.address = lcd_check_range(L, 2, 0, HT1621_RAM_SIZE - 1), .read = nibbles};
    span.count = lcd_check_range(L, 3, 0, HT1621_RAM_SIZE - span.address);
    return lcd_push_received(L, ht1621_transfer(lcd_hold_controller(L), &span), nibbles, (size_t)span.count);
}

static int modify_method(lua_State *L) {
    check_readable(L);
    uint8_t nibbles[HT1621_RAM_SIZE];
    struct ht1621_span span = check_span(L);
    size_t count = (size_t)span.count;
    span.mask = lcd_check_bytes(L, 4, count, count, &count);
    span.read = nibbles;
    return lcd_push_received(L, ht1621_transfer(lcd_hold_controller(L), &span), nibbles, count);
}

static int wait_irq_method(lua_State *L) {
    if (!(wiring_of(L)->wired & LCD_IRQ))
        luaL_error(L, "wait_irq needs the irq pin wired");
    bool raised = false;
    lcd_ns timeout = lcd_check_duration(L, 2);
    if (!ht1621_wait_irq(lcd_hold_controller(L), timeout, &raised))
        return lcd_push_outcome(L, false);
    lcd_release(L);
    lua_pushboolean(L, raised);
    return 1;
}

/* _update(nibbles, on): sends a picture. `nibbles` is a string with a byte for each nibble of RAM. */
static int update_method(lua_State *L) {
    struct lcd_frame *draft = &lcd_check_object(L)->draft;
    size_t count = 0;
    const uint8_t *nibbles = lcd_check_bytes(L, 2, HT1621_RAM_SIZE, HT1621_RAM_SIZE, &count);
    draft->picture.ht1621.on = lcd_check_flag(L, 3);
    memcpy(draft->picture.ht1621.nibbles, nibbles, count);
    draft->has_picture = true;
    return lcd_send_draft(L);
}

/* _beep(seconds) */
static int beep_method(lua_State *L) {
    lcd_ns duration = lcd_check_duration(L, 2);
    return lcd_push_outcome(L, ht1621_beep(lcd_hold_controller(L), duration));
}

/* _chip(): returns the state that the script has asked for on the chip. The table has the same form as the
 * result of a virtual module's chip(). */
static int chip_method(lua_State *L) {
    const struct ht1621_state copy = ((struct ht1621 *)lcd_hold_controller(L))->want, *want = &copy;
    lcd_release(L);
    lua_newtable(L);
    lcd_set_memory(L, "ram", want->ram, HT1621_RAM_SIZE, 0);
    lcd_set_flag(L, "on", want->settings[HT1621_SETTING_DISPLAY] & HT1621_ON);
    return 1;
}

static void configure(lua_State *L, struct lcd_controller *controller, const struct lcd_wiring *wiring) {
    struct ht1621 *lcd = (struct ht1621 *)controller;
    (void)wiring;
    lcd->clock = (uint8_t)lcd_field_range(L, 1, "clock", HT1621_CRYSTAL, HT1621_EXTERNAL);
    lcd->bias = (uint8_t)lcd_field_range(L, 1, "bias", HT1621_BIAS, HT1621_BIAS + 9);
    ht1621_init(lcd);
}

void lcd_bind_ht1621(lua_State *L) {
    static const luaL_Reg methods[] = {{"write", write_method},    {"read", read_method},
                                       {"modify", modify_method},  {"wait_irq", wait_irq_method},
                                       {"_update", update_method}, {"_beep", beep_method},
                                       {"_chip", chip_method},     {NULL, NULL}};
    static const struct lcd_class class = {
        "lcd.HT1621", sizeof(struct ht1621), &ht1621_driver, methods, INSTRUCTIONS, configure, command};
    lcd_define_controller(L, "ht1621", &class);
}
