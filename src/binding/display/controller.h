/* What the controller objects share. */
#ifndef LCD_BINDING_CONTROLLER_H
#define LCD_BINDING_CONTROLLER_H

#include "binding/display/buses.h"
#include "binding/display/hold.h"
#include "sender/background.h"

#define LCD_FORKED "a background display cannot be used in a forked child"

/* One argument of an instruction, and the bits that it adds. */
struct lcd_operand {
    enum { LCD_NO_OPERAND, LCD_FLAG, LCD_NUMBER, LCD_CHOICE } kind;
    uint8_t bits; /* a flag's bit, a number's highest value, or the step from one choice to the next */
    const char *choices[9]; /* ends with NULL */
};

/* A method that sends one byte. */
struct lcd_instruction {
    const char *name;
    uint8_t code;
    struct lcd_operand operands[3];
};

/* The userdata. The controller, whose size depends on its class, follows it in the same block. */
struct lcd_object {
    struct lcd_sender sender;
    struct lcd_frame draft;            /* what the next update is to send */
    struct lcd_background *background; /* NULL where the script sends updates itself */
    lcd_ns controller_starts_here[];
};

struct lcd_class {
    const char *name;
    size_t size;
    const struct lcd_driver *driver;
    const luaL_Reg *methods; /* the class is their first upvalue */
    const struct lcd_instruction *instructions;
    /* Fills in the controller from the table at index 1. It may raise: the bus is not open yet. */
    void (*configure)(lua_State *L, struct lcd_controller *controller, const struct lcd_wiring *wiring);
    /* Holds the controller and sends an instruction. The argument after its operands is at index `next`. */
    bool (*command)(lua_State *L, uint8_t code, int next);
};

/* Registers the class, and adds its constructor to the table on top of the stack. */
void lcd_define_controller(lua_State *L, const char *constructor, const struct lcd_class *class);

/* The class of the method that is running. */
const struct lcd_class *lcd_class_of(lua_State *L);

/* The open object that is a method's first argument. A thread may be at work on its controller. */
struct lcd_object *lcd_check_object(lua_State *L);

/* Its controller, for what never changes, such as the wiring and the number of chips. */
const void *lcd_unheld(lua_State *L);

/* Its controller, which the method has to itself until lcd_release. See lcd_hold for the rules. */
void *lcd_self(lua_State *L);

/* The methods that fill in the draft and send it, which every class has. */
extern const luaL_Reg LCD_UPDATE_METHODS[];

/* Sends the draft, or hands it to the thread, and pushes the latest outcome. */
int lcd_send_draft(lua_State *L);

/* Pushes true, or nil, message, errno. It takes a copy, as a finalizer could close the bus meanwhile. */
int lcd_push_result(lua_State *L, struct lcd_error outcome);

/* Ends a direct transfer: releases the controller, and pushes true or the bus's error. */
int lcd_push_outcome(lua_State *L, bool done);

/* The same, with the bytes in place of true. */
int lcd_push_received(lua_State *L, bool done, const uint8_t *bytes, size_t count);

const uint8_t *lcd_check_bytes(lua_State *L, int argument, size_t shortest, size_t longest, size_t *count);

/* Sets a field of the table on top to a wanted memory, with `filler` where any value would do. */
void lcd_set_memory(lua_State *L, const char *key, const int16_t *cells, size_t count, uint8_t filler);

#endif
