/* The code that all controller objects share. Lua sees such an object as d.controller. */
#ifndef LCD_BINDING_CONTROLLER_H
#define LCD_BINDING_CONTROLLER_H

#include "binding/display/buses.h"
#include "binding/display/hold.h"
#include "sender/background.h"

#define LCD_FORKED "a background display cannot be used in a forked child"

/* Describes one argument of an instruction's Lua method, and how its value is added to the instruction's
 * code. */
struct lcd_operand {
    enum { LCD_NO_OPERAND, LCD_FLAG, LCD_NUMBER, LCD_CHOICE } kind;
    /* For LCD_FLAG, this is the bit to add if the argument is true. For LCD_NUMBER, it is the highest value
     * allowed. For LCD_CHOICE, it is a multiplier: choosing choices[i] adds i * bits to the code. */
    uint8_t bits;
    const char *choices[9]; /* ends with NULL */
};

/* Describes a Lua method that sends a one-byte instruction. The byte is `code` plus the operands' bits. */
struct lcd_instruction {
    const char *name;
    uint8_t code;
    struct lcd_operand operands[3];
};

/* The userdata that Lua sees as d.controller. The driver's own struct, whose size depends on the class,
 * follows this struct in the same block of memory. */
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
    /* Fills in the controller from the table at index 1. Raising a Lua error here is safe, since the bus is
     * not open yet and so cannot be leaked. */
    void (*configure)(lua_State *L, struct lcd_controller *controller, const struct lcd_wiring *wiring);
    /* Sends an instruction. The function must call lcd_hold_controller, and leave lcd_release to its caller.
     * `next` is the stack index just after the instruction's operands, where the script may have given a
     * chip's number. */
    bool (*command)(lua_State *L, uint8_t code, int next);
};

/* Registers the class, and adds its constructor to the table on top of the stack. */
void lcd_define_controller(lua_State *L, const char *constructor, const struct lcd_class *class);

/* Returns the class of the running Lua method, which is the method's first upvalue. */
const struct lcd_class *lcd_class_of(lua_State *L);

/* Returns the object that is the method's first argument, or raises an error if the object is closed. The
 * display's thread is not paused, and might be using the object's controller at this moment. */
struct lcd_object *lcd_check_object(lua_State *L);

/* Returns the controller of the method's first argument, without pausing the display's thread. Use the result
 * only to read fields that never change, such as the wiring and the number of chips. */
const void *lcd_peek_controller(lua_State *L);

/* Returns the controller of the method's first argument, and pauses the display's thread until lcd_release.
 * See lcd_hold for what is allowed in between. */
void *lcd_hold_controller(lua_State *L);

/* The Lua methods that every class has. They fill in the object's `draft`, and send it as an update. */
extern const luaL_Reg LCD_UPDATE_METHODS[];

/* Sends the object's `draft` as an update, or hands it to the display's thread to send. Pushes the result of
 * the latest update that has finished. */
int lcd_send_draft(lua_State *L);

/* Pushes true if `outcome` has no error, and otherwise nil, message, errno. `outcome` is passed by value for
 * safety: pushing a string can run a finalizer that closes the bus, and so frees the bus's own copy. */
int lcd_push_result(lua_State *L, struct lcd_error outcome);

/* Ends a method that has called lcd_hold_controller. It lets the display's thread continue, and then pushes
 * true if `done`, and otherwise the bus's error as nil, message, errno. */
int lcd_push_outcome(lua_State *L, bool done);

/* Like lcd_push_outcome, but on success it pushes the bytes as a string. */
int lcd_push_received(lua_State *L, bool done, const uint8_t *bytes, size_t count);

const uint8_t *lcd_check_bytes(lua_State *L, int argument, size_t shortest, size_t longest, size_t *count);

/* Turns `count` cells of RAM into a string, and stores it as the field `key` of the table on top of the
 * stack. A cell that is LCD_UNKNOWN becomes the byte `filler`. */
void lcd_set_memory(lua_State *L, const char *key, const int16_t *cells, size_t count, uint8_t filler);

#endif
