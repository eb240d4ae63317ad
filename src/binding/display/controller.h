/* The code that all controller objects share. Lua sees such an object as d.controller. */
#ifndef LCD_BINDING_CONTROLLER_H
#define LCD_BINDING_CONTROLLER_H

#include "binding/display/buses.h"
#include "binding/display/hold.h"
#include "sender/background.h"

#define LCD_FORKED "a background display cannot be used in a forked child"

/* One argument of an instruction, and the bits that it adds. */
struct lcd_operand {
    enum { LCD_NO_OPERAND, LCD_FLAG, LCD_NUMBER, LCD_CHOICE } kind;
    /* For a flag, the bit that true sets. For a number, its highest value. For a choice, what is added to the
     * code for each place further down the list. */
    uint8_t bits;
    const char *choices[9]; /* ends with NULL */
};

/* A method that sends a one-byte instruction: `code`, plus what its operands add. */
struct lcd_instruction {
    const char *name;
    uint8_t code;
    struct lcd_operand operands[3];
};

/* The userdata. The controller, whose size depends on its class, follows it in the same block. */
struct lcd_object {
    struct lcd_sender sender;
    struct lcd_frame draft;            /* what the script has asked for since the last update */
    struct lcd_background *background; /* NULL unless a thread sends the updates */
    lcd_ns controller_starts_here[];
};

/* One type of controller object. There is a class for each driver. */
struct lcd_class {
    const char *name;
    size_t size;
    const struct lcd_driver *driver;
    const luaL_Reg *methods; /* each gets the class as its first upvalue */
    const struct lcd_instruction *instructions;
    /* Fills in the controller from the table at index 1. It may raise: the bus is not open yet. */
    void (*configure)(lua_State *L, struct lcd_controller *controller, const struct lcd_wiring *wiring);
    /* Takes the controller with lcd_hold_controller, and sends an instruction. `next` is the stack index of
     * the first argument after the instruction's operands, where a chip's number may be. */
    bool (*command)(lua_State *L, uint8_t code, int next);
};

/* Registers the class, and adds its constructor to the table on top of the stack. */
void lcd_define_controller(lua_State *L, const char *constructor, const struct lcd_class *class);

/* The class of the method that is running. */
const struct lcd_class *lcd_class_of(lua_State *L);

/* Returns the method's first argument, and raises if it is closed. The display's thread may be using the
 * object's controller at this moment. */
struct lcd_object *lcd_check_object(lua_State *L);

/* Returns the controller of the method's first argument, without stopping the display's thread. Use it only
 * to read fields that never change, such as the wiring and the number of chips. */
const void *lcd_peek_controller(lua_State *L);

/* Returns the controller of the method's first argument, and keeps the display's thread away from it until
 * lcd_release. See lcd_hold for what is allowed in between. */
void *lcd_hold_controller(lua_State *L);

/* The methods that fill in the draft and send it, which every class has. */
extern const luaL_Reg LCD_UPDATE_METHODS[];

/* Sends the draft, or hands it to the display's thread. Pushes the result of the latest finished update. */
int lcd_send_draft(lua_State *L);

/* Pushes true, or nil, message, errno. The error is passed by value, because pushing a string can run a
 * finalizer that closes the bus, which holds the original. */
int lcd_push_result(lua_State *L, struct lcd_error outcome);

/* Ends a direct transfer: releases the controller, and pushes true or the bus's error. */
int lcd_push_outcome(lua_State *L, bool done);

/* Like lcd_push_outcome, but on success it pushes the bytes as a string. */
int lcd_push_received(lua_State *L, bool done, const uint8_t *bytes, size_t count);

const uint8_t *lcd_check_bytes(lua_State *L, int argument, size_t shortest, size_t longest, size_t *count);

/* Sets a field of the table on top to a string with the bytes of a wanted RAM. A cell that is LCD_UNKNOWN
 * becomes `filler`. */
void lcd_set_memory(lua_State *L, const char *key, const int16_t *cells, size_t count, uint8_t filler);

#endif
