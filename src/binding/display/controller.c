#include "binding/display/controller.h"

const struct lcd_class *lcd_class_of(lua_State *L) {
    return lua_touserdata(L, lua_upvalueindex(1));
}

struct lcd_object *lcd_check_object(lua_State *L) {
    struct lcd_object *object = luaL_checkudata(L, 1, lcd_class_of(L)->name);
    if (!object->sender.controller->bus)
        luaL_error(L, "the display is closed");
    return object;
}

const void *lcd_peek_controller(lua_State *L) {
    return lcd_check_object(L)->sender.controller;
}

void *lcd_hold_controller(lua_State *L) {
    struct lcd_object *object = lcd_check_object(L);
    if (object->background && !lcd_background_runs(object->background))
        luaL_error(L, LCD_FORKED);
    lcd_hold(L);
    return object->sender.controller;
}

int lcd_push_result(lua_State *L, struct lcd_error outcome) {
    if (outcome.code)
        return lcd_push_error(L, &outcome);
    lua_pushboolean(L, true);
    return 1;
}

int lcd_push_outcome(lua_State *L, bool done) {
    const struct lcd_object *object = lua_touserdata(L, 1);
    struct lcd_error outcome = done ? (struct lcd_error){0} : object->sender.controller->bus->error;
    lcd_release(L);
    return lcd_push_result(L, outcome);
}

int lcd_push_received(lua_State *L, bool done, const uint8_t *bytes, size_t count) {
    if (!done)
        return lcd_push_outcome(L, false);
    lcd_release(L);
    lua_pushlstring(L, (const char *)bytes, count);
    return 1;
}

/* Checks that an argument is a string of an allowed length. Unlike luaL_checklstring, it refuses a number.
 * Converting a number to a string allocates memory, which can run a finalizer. That finalizer could close the
 * display while the caller is still using it. */
const uint8_t *lcd_check_bytes(lua_State *L, int argument, size_t shortest, size_t longest, size_t *count) {
    luaL_checktype(L, argument, LUA_TSTRING);
    const char *bytes = lua_tolstring(L, argument, count);
    if (*count < shortest || *count > longest)
        luaL_argerror(L, argument,
                      lua_pushfstring(L, "must be %d to %d bytes long", (int)shortest, (int)longest));
    return (const uint8_t *)bytes;
}

void lcd_set_memory(lua_State *L, const char *key, const int16_t *cells, size_t count, uint8_t filler) {
    luaL_Buffer buffer;
    luaL_buffinit(L, &buffer);
    for (size_t i = 0; i < count; i++)
        luaL_addchar(&buffer, (char)(cells[i] == LCD_UNKNOWN ? filler : cells[i]));
    luaL_pushresult(&buffer);
    lua_setfield(L, -2, key);
}

/* Returns the index of the argument's value in `choices`, and raises an error if it is not there. Values are
 * compared as text, so the number 2 matches "2". */
static int choice_index(lua_State *L, int argument, const char *const *choices) {
    luaL_checkany(L, argument);
    luaL_tolstring(L, argument, NULL);
    for (int i = 0; choices[i]; i++) {
        lua_pushstring(L, choices[i]);
        bool chosen = lua_rawequal(L, -1, -2);
        lua_pop(L, chosen ? 2 : 1);
        if (chosen)
            return i;
    }
    lua_pushfstring(L, "must be one of %s", choices[0]);
    for (int i = 1; choices[i]; i++)
        lua_pushfstring(L, "%s, %s", lua_tostring(L, -1), choices[i]);
    return luaL_argerror(L, argument, lua_tostring(L, -1));
}

/* Checks one argument of an instruction, and returns what it adds to the instruction's code. */
static int operand_bits(lua_State *L, int argument, const struct lcd_operand *operand) {
    if (operand->kind == LCD_FLAG)
        return lcd_check_flag(L, argument) ? operand->bits : 0;
    if (operand->kind == LCD_NUMBER)
        return lcd_check_range(L, argument, 0, operand->bits);
    return choice_index(L, argument, operand->choices) * operand->bits;
}

/* Implements every Lua method that a struct lcd_instruction describes. That struct is the second upvalue. */
static int instruction_method(lua_State *L) {
    const struct lcd_instruction *instruction = lua_touserdata(L, lua_upvalueindex(2));
    luaL_checkudata(L, 1, lcd_class_of(L)->name);
    int code = instruction->code, argument = 2;
    for (int i = 0; i < 3 && instruction->operands[i].kind != LCD_NO_OPERAND; i++)
        code += operand_bits(L, argument++, &instruction->operands[i]);
    return lcd_push_outcome(L, lcd_class_of(L)->command(L, (uint8_t)code, argument));
}

/* _close(): stops the thread, if there is one, and closes the bus. Returns the result of the last update. */
static int close_method(lua_State *L) {
    struct lcd_object *object = luaL_checkudata(L, 1, lcd_class_of(L)->name);
    struct lcd_controller *controller = object->sender.controller;
    struct lcd_bus *bus = controller->bus;
    /* The bus may be closed already. When a script ends, Lua might finalize this object before its display,
     * and the display's finalizer then calls _close. */
    if (!bus)
        return lcd_push_result(L, (struct lcd_error){0});
    bool forked = object->background && !lcd_background_runs(object->background);
    if (object->background)
        lcd_background_stop(object->background);
    struct lcd_error outcome = bus->error;
    if (forked)
        /* A forked child closes the bus directly. lcd_bus_close would first wait on the bus, and waiting can
         * send bytes that the parent process had queued. */
        bus->ops->close(bus);
    else
        lcd_bus_close(bus);
    controller->bus = NULL;
    return lcd_push_result(L, outcome);
}

static struct lcd_timing field_timing(lua_State *L, int table) {
    luaL_argexpected(L, lua_getfield(L, table, "timing") == LUA_TTABLE, table, "table with timing");
    int fields = lua_gettop(L);
#define FIELD(name) .name = lcd_field_range(L, fields, #name, 0, (int)LCD_SECOND)
    struct lcd_timing timing = {FIELD(setup),       FIELD(hold),     FIELD(pulse), FIELD(cycle),
                                FIELD(instruction), FIELD(data),     FIELD(clear), FIELD(settle),
                                FIELD(poll),        FIELD(power_up), FIELD(reset)};
#undef FIELD
    lua_pop(L, 1);
    return timing;
}

/* The constructor of every class, such as core.hd44780(config). It opens the bus, but sends nothing to the
 * chips until the first update. */
static int construct(lua_State *L) {
    const struct lcd_class *class = lcd_class_of(L);
    luaL_checktype(L, 1, LUA_TTABLE);
    struct lcd_wiring wiring;
    lcd_field_wiring(L, 1, &wiring);
    struct lcd_object *object = lcd_new_object(L, class->name, sizeof *object + class->size);
    struct lcd_controller *controller = (struct lcd_controller *)object->controller_starts_here;
    object->sender.controller = controller;
    lcd_frame_empty(&object->draft);
    controller->driver = class->driver;
    controller->timing = field_timing(L, 1);
    controller->keeps = lcd_field_flag(L, 1, "keep");
    controller->lit_level = lcd_field_flag(L, 1, "lit_level");
    controller->contrast = (int16_t)(lcd_field_flag(L, 1, "contrast")
                                         ? lcd_field_range(L, 1, "contrast", 0, class->driver->most_contrast)
                                         : LCD_UNKNOWN);
    bool dark = lcd_field_flag(L, 1, "dark");
    wiring.idle = class->driver->idle | (controller->lit_level != dark ? LCD_BACKLIGHT : 0);
    wiring.kept = controller->keeps && !dark ? LCD_BACKLIGHT : 0;
    class->configure(L, controller, &wiring);
    struct lcd_error error = {0};
    controller->bus = lcd_open_bus(L, 1, &wiring, &error);
    return controller->bus ? 1 : lcd_push_error(L, &error);
}

/* Adds functions to the table on top of the stack, each with the class as its upvalue. */
static void add_functions(lua_State *L, const luaL_Reg *functions, const struct lcd_class *class) {
    lua_pushlightuserdata(L, (void *)class);
    luaL_setfuncs(L, functions, 1);
}

void lcd_define_controller(lua_State *L, const char *constructor, const struct lcd_class *class) {
    static const luaL_Reg finalizers[] = {{"__gc", close_method}, {NULL, NULL}};
    static const luaL_Reg closers[] = {{"_close", close_method}, {NULL, NULL}};
    luaL_newmetatable(L, class->name);
    add_functions(L, finalizers, class);
    lua_newtable(L);
    add_functions(L, closers, class);
    add_functions(L, LCD_UPDATE_METHODS, class);
    add_functions(L, class->methods, class);
    for (const struct lcd_instruction *instruction = class->instructions; instruction->name; instruction++) {
        lua_pushlightuserdata(L, (void *)class);
        lua_pushlightuserdata(L, (void *)instruction);
        lua_pushcclosure(L, instruction_method, 2);
        lua_setfield(L, -2, instruction->name);
    }
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
    add_functions(L, (const luaL_Reg[]){{constructor, construct}, {NULL, NULL}}, class);
}
