/* Objects that a display's thread works on too: its controller, and its virtual module. */
#ifndef LCD_BINDING_HOLD_H
#define LCD_BINDING_HOLD_H

#include "binding/binding.h"

struct lcd_background;

/* Makes the state of a thread, not yet started, for the controller at index 1 and for what that anchors. */
struct lcd_background *lcd_share_with_thread(lua_State *L);

/* If a thread shares the object at index 1, lcd_hold waits until that has sent all frames, and keeps it off
 * the object until lcd_release. An error between the two would stop the thread for good, so nothing there may
 * raise or make Lua allocate: check the arguments before, and push strings and tables after, from a copy. */
void lcd_hold(lua_State *L);
void lcd_release(lua_State *L);

#endif
