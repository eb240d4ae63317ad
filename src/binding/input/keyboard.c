/* Reads standard input one key at a time, without waiting for a whole line. */
#include <errno.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "binding/parts.h"

#define KEYBOARD "lcd.core.Keyboard"
#define LINE_EDITING ((tcflag_t)(ICANON | ECHO | ISIG | IEXTEN))

/* The terminal's saved settings, which all the keyboard objects of a Lua state share. Closing the last of
 * those objects restores the settings. */
struct terminal {
    unsigned keyboards;
    pid_t changed_by; /* only this process restores the terminal, never a forked child */
    struct termios saved;
};

/* Turns off the terminal's line editing, echo and signal keys, and saves its old settings. Does nothing if
 * standard input is not a terminal, or if all three are off already. */
static bool switch_to_keys(struct terminal *terminal) {
    struct termios found;
    if (tcgetattr(STDIN_FILENO, &found) < 0 || !(found.c_lflag & LINE_EDITING))
        return true;
    struct termios raw = found;
    raw.c_lflag &= ~LINE_EDITING;
    raw.c_iflag &= ~(tcflag_t)(IXON | ICRNL);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    if (tcsetattr(STDIN_FILENO, TCSANOW, &raw) < 0)
        return false;
    terminal->saved = found;
    terminal->changed_by = getpid();
    return true;
}

static int keyboard_open(lua_State *L) {
    struct terminal *terminal = lua_touserdata(L, lua_upvalueindex(1));
    struct terminal **keyboard = lcd_new_object(L, KEYBOARD, sizeof(struct terminal *));
    if (!switch_to_keys(terminal))
        return luaL_fileresult(L, false, "standard input");
    lua_pushvalue(L, lua_upvalueindex(1));
    lua_setiuservalue(L, -2, 1);
    *keyboard = terminal;
    terminal->keyboards++;
    return 1;
}

static int keyboard_close(lua_State *L) {
    struct terminal **keyboard = luaL_checkudata(L, 1, KEYBOARD);
    struct terminal *terminal = *keyboard;
    *keyboard = NULL;
    if (terminal && --terminal->keyboards == 0 && terminal->changed_by == getpid()) {
        tcsetattr(STDIN_FILENO, TCSANOW, &terminal->saved);
        terminal->changed_by = 0;
    }
    return 0;
}

/* Returns the bytes that have arrived on standard input, or false at end-of-file. To avoid blocking, it polls
 * before it reads. Setting O_NONBLOCK instead would also affect the shell that shares the terminal. */
static int keyboard_read(lua_State *L) {
    char bytes[256];
    int ready = poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0);
    ssize_t count = ready > 0 ? read(STDIN_FILENO, bytes, sizeof bytes) : ready;
    if (ready > 0 && (count == 0 || (count < 0 && errno == EIO))) /* EIO: the terminal has hung up */
        lua_pushboolean(L, false);
    else if (count >= 0 || errno == EINTR || errno == EAGAIN)
        lua_pushlstring(L, bytes, count > 0 ? (size_t)count : 0);
    else
        return luaL_fileresult(L, false, NULL);
    return 1;
}

void lcd_bind_keyboard(lua_State *L) {
    static const luaL_Reg methods[] = {{"read", keyboard_read}, {NULL, NULL}};
    lcd_define_type(L, KEYBOARD, methods, keyboard_close);
    *(struct terminal *)lua_newuserdatauv(L, sizeof(struct terminal), 0) = (struct terminal){0};
    lua_pushcclosure(L, keyboard_open, 1);
    lua_setfield(L, -2, "keyboard");
}
