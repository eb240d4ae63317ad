/* The private Lua methods that every controller object has. A display calls them to collect the changes for
 * its next update in the object's `draft`. The display then sends that draft, either directly or through its
 * thread. */
#include <errno.h>
#include <math.h>

#include "binding/display/controller.h"

#define LONGEST_REFRESH 1e9   /* seconds */
#define LOOK_EVERY LCD_SECOND /* with hotplug, how often to look for an absent module */

/* Returns true, and sets `error`, if the display has a thread but this process is a forked child. A child
 * does not inherit the thread. */
static bool is_forked(const struct lcd_object *object, struct lcd_error *error) {
    return object->background && !lcd_background_runs(object->background) &&
           !lcd_fail(error, EPERM, LCD_FORKED);
}

static int push_outcome(lua_State *L) {
    struct lcd_object *object = lcd_check_object(L);
    struct lcd_error error = {0};
    if (!is_forked(object, &error))
        error = object->background ? lcd_background_outcome(object->background)
                                   : object->sender.controller->bus->error;
    return lcd_push_result(L, error);
}

/* _outcome([wait]): returns the result of the last update. With `wait`, it first waits until the display's
 * thread has tried to send every pending update. */
static int outcome_method(lua_State *L) {
    lcd_check_object(L);
    if (lua_toboolean(L, 2)) {
        lcd_hold(L);
        lcd_release(L);
    }
    return push_outcome(L);
}

int lcd_send_draft(lua_State *L) {
    struct lcd_object *object = lcd_check_object(L);
    if (!object->background)
        lcd_frame_send(&object->draft, &object->sender);
    else if (lcd_background_runs(object->background))
        lcd_background_submit(object->background, &object->draft);
    return push_outcome(L);
}

/* _forget(): makes the next update a refresh, which sends everything again. */
static int forget_method(lua_State *L) {
    lcd_check_object(L)->draft.refresh = true;
    return 0;
}

/* _power(on): makes the next update switch the screen on or off, without sending a picture. */
static int power_method(lua_State *L) {
    struct lcd_frame *draft = &lcd_check_object(L)->draft;
    draft->on = lcd_check_flag(L, 2);
    draft->has_power = true;
    return 0;
}

static int light_method(lua_State *L) {
    struct lcd_frame *draft = &lcd_check_object(L)->draft;
    draft->light = (struct lcd_colour){(uint8_t)lcd_check_range(L, 2, 0, UINT8_MAX),
                                       (uint8_t)lcd_check_range(L, 3, 0, UINT8_MAX),
                                       (uint8_t)lcd_check_range(L, 4, 0, UINT8_MAX)};
    draft->has_light = true;
    return 0;
}

/* _found_light(): returns the red, green and blue that the backlight had when the display was opened. If the
 * library has no control of the backlight, it returns white. */
static int found_light_method(lua_State *L) {
    const struct lcd_controller *controller = lcd_hold_controller(L);
    const struct lcd_bus *bus = controller->bus;
    bool dark =
        bus->wiring.wired & LCD_BACKLIGHT && ((bus->levels & LCD_BACKLIGHT) != 0) != controller->lit_level;
    struct lcd_colour light = dark ? (struct lcd_colour){0} : bus->ops->light ? bus->found_light : LCD_WHITE;
    lcd_release(L);
    lua_pushinteger(L, light.red);
    lua_pushinteger(L, light.green);
    lua_pushinteger(L, light.blue);
    return 3;
}

/* _contrast(level): sets the contrast for the next update. `level` is from 0 to 1. */
static int contrast_method(lua_State *L) {
    struct lcd_frame *draft = &lcd_check_object(L)->draft;
    lua_Number level = luaL_checknumber(L, 2);
    luaL_argcheck(L, level >= 0 && level <= 1, 2, "must be from 0 to 1");
    draft->contrast = (int)lround(level * lcd_class_of(L)->driver->most_contrast);
    draft->has_contrast = true;
    return 0;
}

static int refresh_every_method(lua_State *L) {
    struct lcd_object *object = lcd_check_object(L);
    lua_Number seconds = luaL_checknumber(L, 2);
    luaL_argcheck(L, seconds > 0 && !object->background, 2,
                  "must be above 0, and set before a thread starts");
    object->sender.refresh_every = lcd_later(1, llround(fmin(seconds, LONGEST_REFRESH) * LCD_SECOND));
    return 0;
}

/* _refresh_in(): returns the seconds until the script should next send an update, even if nothing has
 * changed. That update does the periodic refresh, or with `hotplug` looks for an unplugged module. Returns
 * nil if neither is needed, or if the display's thread does this work. */
static int refresh_in_method(lua_State *L) {
    const struct lcd_object *object = lcd_check_object(L);
    const struct lcd_sender *sender = &object->sender;
    const struct lcd_bus *bus = sender->controller->bus;
    lcd_ns pause = 0;
    if (!object->background) /* with a thread, bus->error must not be read here */
        pause = bus->ops->find && bus->error.code ? LOOK_EVERY : sender->refresh_every;
    if (pause)
        lua_pushnumber(L, (lua_Number)lcd_later(0, pause - lcd_since_refresh(sender)) / LCD_SECOND);
    else
        lua_pushnil(L);
    return 1;
}

/* _keys(): reads the keys on the display's board, and returns a mask with a bit for each key that is down. */
static int keys_method(lua_State *L) {
    struct lcd_object *object = lcd_check_object(L);
    struct lcd_bus *bus = object->sender.controller->bus;
    luaL_argcheck(L, bus->ops->keys, 1, "its board has no keys");
    struct lcd_keys keys = {0};
    if (!object->background)
        bus->ops->keys(bus, &keys.down, &keys.error);
    else if (!is_forked(object, &keys.error))
        keys = lcd_background_keys(object->background);
    if (keys.error.code)
        return lcd_push_error(L, &keys.error);
    lua_pushinteger(L, keys.down);
    return 1;
}

/* _start_thread(): starts the display's thread. Inside a finalizer it does nothing, because the Lua state may
 * be closing, and then nothing would stop the thread. */
static int start_thread_method(lua_State *L) {
    struct lcd_error error = {0};
    if (lcd_check_object(L)->background || lcd_is_in_finalizer(L))
        return lcd_push_result(L, error);
    struct lcd_background *background = lcd_share_with_thread(L);
    struct lcd_object *object = lcd_check_object(L);
    int code = lcd_background_start(background, object->sender);
    if (code)
        lcd_fail(&error, code, "start the display's thread");
    else
        object->background = background;
    return lcd_push_result(L, error);
}

const luaL_Reg LCD_UPDATE_METHODS[] = {
    {"_send", lcd_send_draft},
    {"_outcome", outcome_method},
    {"_forget", forget_method},
    {"_power", power_method},
    {"_light", light_method},
    {"_found_light", found_light_method},
    {"_contrast", contrast_method},
    {"_refresh_every", refresh_every_method},
    {"_refresh_in", refresh_in_method},
    {"_keys", keys_method},
    {"_start_thread", start_thread_method},
    {NULL, NULL},
};
