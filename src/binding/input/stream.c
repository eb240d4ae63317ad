/* Non-blocking reads, from Lua's files and from the library's own streams. The library's streams work even in
 * a Lua state that has no io library. */
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <linux/magic.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "binding/parts.h"

#define STREAM "lcd.core.Stream"   /* a struct own_stream: like a Lua file, but its only method is close */
#define CLOSERS "lcd.core.closers" /* a table in the registry that maps a file to its Lua close function */
#define CHUNK 4096

struct own_stream {
    luaL_Stream stream;
    pid_t grabbed_by;
};

/* Returns the first argument if it is an open Lua file or an open own_stream, and otherwise NULL. A file is
 * open as long as its closef is set. */
static luaL_Stream *to_open(lua_State *L) {
    luaL_Stream *stream = luaL_testudata(L, 1, LUA_FILEHANDLE);
    stream = stream ? stream : luaL_testudata(L, 1, STREAM);
    return stream && stream->closef ? stream : NULL;
}

static luaL_Stream *check_open(lua_State *L) {
    luaL_argcheck(L, to_open(L), 1, "the file is closed");
    return to_open(L);
}

static luaL_Stream *push_stream(lua_State *L) {
    return lcd_new_object(L, STREAM, sizeof(struct own_stream));
}

/* Closes the stream. If this process has grabbed an input device, it ends the grab first: closing alone would
 * leave the grab in force for as long as a forked child has the file open. */
static int stream_close(lua_State *L) {
    struct own_stream *own = luaL_checkudata(L, 1, STREAM);
    if (!own->stream.closef)
        return 0;
    if (own->grabbed_by == getpid())
        ioctl(fileno(own->stream.f), EVIOCGRAB, 0L);
    fclose(own->stream.f);
    own->stream.closef = NULL;
    return 0;
}

/* Makes a new stream the owner of a descriptor. Returns false if the descriptor is -1. If fdopen fails, it
 * closes the descriptor and returns false. */
static bool take(luaL_Stream *stream, int descriptor, const char *mode) {
    stream->f = descriptor < 0 ? NULL : fdopen(descriptor, mode);
    if (stream->f)
        stream->closef = stream_close;
    else if (descriptor >= 0)
        close(descriptor);
    return stream->f;
}

/* Opens a path for reading, and never blocks. io.open would block until a FIFO has a writer, or until a
 * serial port detects a carrier. */
static int stream_open(lua_State *L) {
    const char *path = lcd_check_path(L, 1);
    luaL_Stream *stream = push_stream(L);
    bool opened = take(stream, open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), "r");
    return opened ? 1 : luaL_fileresult(L, false, NULL);
}

static int stream_pipe(lua_State *L) {
    luaL_Stream *reader = push_stream(L), *writer = push_stream(L);
    int ends[2];
    bool opened = pipe2(ends, O_CLOEXEC) == 0 && take(reader, ends[0], "r") + take(writer, ends[1], "w") == 2;
    return opened ? 2 : luaL_fileresult(L, false, NULL);
}

/* Returns an inotify stream that becomes readable whenever any process writes to the file at the given path.
 * This is the only way for the library to notice that something was printed on a terminal. */
static int stream_writes_to(lua_State *L) {
    const char *path = lcd_check_path(L, 1);
    luaL_Stream *stream = push_stream(L);
    return take(stream, inotify_init1(IN_NONBLOCK | IN_CLOEXEC), "r") &&
           inotify_add_watch(fileno(stream->f), path, IN_MODIFY) >= 0;
}

static int stream_describe(lua_State *L) {
    const luaL_Stream *stream = to_open(L);
    if (!stream)
        return 0;
    int descriptor = fileno(stream->f);
    struct stat file;
    struct statfs system;
    lua_pushinteger(L, descriptor);
    if (stream->f == stdin)
        lua_pushliteral(L, "stdin");
    else if (fstat(descriptor, &file) == 0 && S_ISFIFO(file.st_mode) && fstatfs(descriptor, &system) == 0)
        lua_pushstring(L, system.f_type == PIPEFS_MAGIC ? "pipe" : "fifo");
    return lua_gettop(L) - 1;
}

/* Reads the bytes that have arrived, without waiting. It reads through stdio, whose buffer may still have
 * bytes from an earlier file:read. O_NONBLOCK is set only during this call, because on a terminal the flag
 * also affects the shell. */
static int stream_read(lua_State *L) {
    FILE *file = check_open(L)->f;
    int flags = fcntl(fileno(file), F_GETFL);
    if (flags < 0 || fcntl(fileno(file), F_SETFL, flags | O_NONBLOCK) < 0)
        return luaL_fileresult(L, false, NULL);
    char bytes[CHUNK];
    clearerr(file);
    size_t count = fread(bytes, 1, sizeof bytes, file);
    int cause = ferror(file) && errno != EAGAIN && errno != EINTR ? errno : 0;
    const char *state = feof(file) ? "ended" : count == sizeof bytes || cause ? "more" : "empty";
    clearerr(file);
    fcntl(fileno(file), F_SETFL, flags);
    errno = cause;
    if (cause && count == 0)
        return luaL_fileresult(L, false, NULL);
    lua_pushlstring(L, bytes, count);
    lua_pushstring(L, state);
    return 2;
}

/* Grabs an input device, or ends the grab. While the device is grabbed, no other reader gets its events. On a
 * file or a FIFO of recorded events, this succeeds and does nothing. */
static int stream_grab(lua_State *L) {
    struct own_stream *own = luaL_checkudata(L, 1, STREAM);
    int descriptor = fileno(check_open(L)->f);
    struct stat file;
    bool recorded = fstat(descriptor, &file) == 0 && (S_ISREG(file.st_mode) || S_ISFIFO(file.st_mode));
    bool done = !recorded && ioctl(descriptor, EVIOCGRAB, (long)lua_toboolean(L, 2)) == 0;
    if (done)
        own->grabbed_by = lua_toboolean(L, 2) ? getpid() : 0;
    return luaL_fileresult(L, recorded || done, NULL);
}

/* Sends an ioctl request that reads information from an input device into `answer`. On any other kind of
 * file, the request fails and `answer` is unchanged. The system call is made directly, because musl's ioctl
 * takes the request as an int, and these requests are too large for an int. */
static void query_device(lua_State *L, unsigned long request, void *answer) {
    syscall(SYS_ioctl, fileno(check_open(L)->f), request, answer);
}

static int stream_axes(lua_State *L) {
    unsigned long axes = 0;
    query_device(L, EVIOCGBIT(EV_REL, sizeof axes), &axes);
    lua_pushinteger(L, (lua_Integer)axes);
    return 1;
}

static int stream_is_key_down(lua_State *L) {
    unsigned char none[KEY_CNT / 8] = {0}, down[sizeof none] = {0};
    query_device(L, EVIOCGKEY(sizeof down), down);
    lua_pushboolean(L, memcmp(down, none, sizeof none) != 0);
    return 1;
}

/* pipe_at(path) examines a link in /proc/ID/fd. If the link leads to a pipe, there are two results. The first
 * is a string that identifies the pipe, and is the same for both ends. The second is true for the writing
 * end, which is recognised by the link's write permission. */
static int stream_pipe_at(lua_State *L) {
    const char *path = lcd_check_path(L, 1);
    struct stat target, link;
    if (stat(path, &target) < 0 || !S_ISFIFO(target.st_mode) || lstat(path, &link) < 0)
        return 0;
    lua_pushfstring(L, "%I:%I", (lua_Integer)target.st_dev, (lua_Integer)target.st_ino);
    lua_pushboolean(L, (link.st_mode & S_IWUSR) != 0);
    return 2;
}

/* Closes the pipe of a file from io.popen, so that a process that writes to the pipe gets SIGPIPE. It does so
 * by reopening the descriptor on /dev/null, which leaves pclose a valid descriptor to close later. This
 * function cannot use check_open: it is called from the file's close function, when Lua has already marked
 * the file as closed. */
static int stream_hang_up(lua_State *L) {
    int descriptor = fileno(((luaL_Stream *)luaL_checkudata(L, 1, LUA_FILEHANDLE))->f);
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (nothing >= 0) {
        dup3(nothing, descriptor, O_CLOEXEC);
        close(nothing);
    }
    return 0;
}

/* The closef that stream_replace_close installs in a file. It calls the Lua function that was given to
 * stream_replace_close for that file. */
static int call_closer(lua_State *L) {
    lua_settop(L, 1);
    lua_getfield(L, LUA_REGISTRYINDEX, CLOSERS);
    lua_pushvalue(L, 1);
    lua_rawget(L, 2);
    lua_call(L, 0, LUA_MULTRET);
    return lua_gettop(L) - 2;
}

static int stream_replace_close(lua_State *L) {
    luaL_Stream *stream = check_open(L);
    luaL_checktype(L, 2, LUA_TFUNCTION);
    if (stream->closef == call_closer)
        return 0;
    lua_getfield(L, LUA_REGISTRYINDEX, CLOSERS);
    lua_pushvalue(L, 1);
    lua_pushvalue(L, 2);
    lua_rawset(L, -3);
    lua_pushcfunction(L, stream->closef);
    stream->closef = call_closer;
    return 1;
}

void lcd_bind_stream(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"open", stream_open},
        {"describe", stream_describe},
        {"read", stream_read},
        {"grab", stream_grab},
        {"axes", stream_axes},
        {"is_key_down", stream_is_key_down},
        {"pipe", stream_pipe},
        {"writes_to", stream_writes_to},
        {"pipe_at", stream_pipe_at},
        {"hang_up", stream_hang_up},
        {"replace_close", stream_replace_close},
        {NULL, NULL},
    };
    lcd_define_type(L, STREAM, (const luaL_Reg[]){{NULL, NULL}}, stream_close);
    luaL_newlib(L, functions);
    lua_setfield(L, -2, "stream");
    luaL_getsubtable(L, LUA_REGISTRYINDEX, CLOSERS);
    lcd_set_string(L, "__mode", "k"); /* the table gets weak keys, and serves as its own metatable */
    lua_pushvalue(L, -1);
    lua_setmetatable(L, -2);
    lua_pop(L, 1);
}
