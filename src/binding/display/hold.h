/* With the option `background`, both the script and the display's thread use the display's controller and its
 * virtual module. With these functions, a Lua method of the controller or of the module pauses the thread
 * while the method runs. */
#ifndef LCD_BINDING_HOLD_H
#define LCD_BINDING_HOLD_H

#include "binding/binding.h"

struct lcd_background;

/* Allocates the struct for a display's thread, without starting the thread. The struct is attached to the
 * controller at stack index 1, and to that controller's virtual module, if any. So lcd_hold can find the
 * thread from either object. */
struct lcd_background *lcd_share_with_thread(lua_State *L);

/* If the object at stack index 1 has a thread, lcd_hold waits until the thread has sent every pending update.
 * The thread then stays paused until lcd_release.
 *
 * A Lua error between the two calls would leave the thread paused for ever. So the code in between must not
 * raise an error. Nor must it make Lua allocate memory, since allocating can raise an error. Check the
 * arguments before lcd_hold. Copy any results, and push them after lcd_release. */
void lcd_hold(lua_State *L);
void lcd_release(lua_State *L);

#endif
