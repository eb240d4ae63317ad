/* With the option `background`, both the script and the display's thread use the display's controller and its
 * virtual module. These functions let a Lua method of either object pause that thread while it uses the
 * object. */
#ifndef LCD_BINDING_HOLD_H
#define LCD_BINDING_HOLD_H

#include "binding/binding.h"

struct lcd_background;

/* Allocates the struct for a display's thread, without starting the thread. The struct is attached to the
 * controller at stack index 1, and to that controller's virtual module if it has one. So lcd_hold can find
 * the thread from either object. */
struct lcd_background *lcd_share_with_thread(lua_State *L);

/* If the object at stack index 1 has a thread, lcd_hold waits until the thread has sent every pending update.
 * The thread then stays paused until lcd_release.
 *
 * A Lua error between the two calls would leave the thread paused for ever. So nothing in between may raise
 * an error, or make Lua allocate memory, which can raise an error too. Check the arguments before lcd_hold.
 * Copy any results, and push them after lcd_release. */
void lcd_hold(lua_State *L);
void lcd_release(lua_State *L);

#endif
