/* With `background`, a display's controller and its virtual module are used by two threads. These functions
 * let a method of either object take it away from the display's thread for a moment. */
#ifndef LCD_BINDING_HOLD_H
#define LCD_BINDING_HOLD_H

#include "binding/binding.h"

struct lcd_background;

/* Allocates the state of a thread, without starting the thread. The state is attached to the controller at
 * index 1, and to that controller's virtual module if it has one, so that lcd_hold can find it. */
struct lcd_background *lcd_share_with_thread(lua_State *L);

/* If the object at index 1 has a thread, lcd_hold waits until the thread has sent all its frames. The thread
 * then stays paused until lcd_release.
 *
 * A Lua error between the two calls would leave the thread paused for ever. So nothing in between may raise
 * an error or make Lua allocate. Check the arguments before lcd_hold. Copy any results, and push them after
 * lcd_release. */
void lcd_hold(lua_State *L);
void lcd_release(lua_State *L);

#endif
