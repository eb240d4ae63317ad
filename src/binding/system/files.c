/* File functions that Lua's own library lacks, for finding files and for saving them safely.
 * lua/lcd/meta/files.lua describes their arguments. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "binding/parts.h"

enum { OWNER_ONLY = 0600, ANYONE = 0666, PERMISSIONS = 07777, GROUP_SHIFT = 3, LONGEST_ATTRIBUTE = 64 };

/* Closes the descriptor unless it is -1, and pushes a Lua function's results: true, or nil, message, errno.
 * `ok` says whether the caller's own work succeeded. If `ok` is false, the caller's errno is reported, even
 * if closing fails too. */
static int finish(lua_State *L, int descriptor, bool ok, const char *path) {
    int cause = errno;
    bool closed = descriptor >= 0 && close(descriptor) == 0;
    if (!ok)
        errno = cause;
    return luaL_fileresult(L, ok && closed, path);
}

/* Waits until a file or a directory is written to the disk. */
static int files_sync(lua_State *L) {
    const char *path = lcd_check_path(L, 1);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    return finish(L, descriptor, descriptor >= 0 && fsync(descriptor) == 0, path);
}

/* Copies the owner, group and mode of `model` to a new file. Failures are ignored, because only root may
 * change a file's owner, and FAT has no owners or modes. If the group cannot be copied, the file's group
 * keeps only the permissions that all other users have, so that the wrong group gains no access. */
static void copy_rights(int descriptor, const struct stat *model) {
    mode_t mode = model->st_mode & PERMISSIONS;
    if (fchown(descriptor, model->st_uid, model->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, model->st_gid) != 0)
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << GROUP_SHIFT;
    fchmod(descriptor, mode);
}

/* Creates and writes a file, which must not exist yet. The permissions are set before any data is written, so
 * that other users cannot read a secret in the file even for a moment. */
static int files_create(lua_State *L) {
    const char *path = lcd_check_path(L, 1);
    size_t size = 0;
    const char *data = luaL_checklstring(L, 2, &size);
    struct stat model;
    bool has_model = stat(lcd_check_path(L, 3), &model) == 0;
    mode_t mode = lcd_check_flag(L, 4) || has_model ? OWNER_ONLY : ANYONE;
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor >= 0 && has_model)
        copy_rights(descriptor, &model);
    return finish(L, descriptor, descriptor >= 0 && lcd_write_all(descriptor, data, size), path);
}

/* Returns the target of a symbolic link, if the link belongs to this process's user or to root. For any other
 * path it returns nothing. The owner and the target are read through the same descriptor, so nobody can
 * replace the link between the two reads. */
static int files_trusted_link(lua_State *L) {
    char target[PATH_MAX];
    struct stat link;
    int descriptor = open(lcd_check_path(L, 1), O_PATH | O_NOFOLLOW | O_CLOEXEC);
    if (descriptor < 0)
        return 0;
    bool trusted = fstat(descriptor, &link) == 0 && (link.st_uid == 0 || link.st_uid == geteuid());
    ssize_t length = trusted ? readlinkat(descriptor, "", target, sizeof target) : -1;
    close(descriptor);
    if (length < 0)
        return 0;
    lua_pushlstring(L, target, (size_t)length);
    return 1;
}

/* Returns the first bytes of a file in an I2C adapter's directory under /sys, or nothing. This is done in C
 * so that a display can be opened even if the host program has removed Lua's io library. */
static int files_adapter_attribute(lua_State *L) {
    const char *path =
        lua_pushfstring(L, "/sys/bus/i2c/devices/%s/%s", lcd_check_path(L, 1), lcd_check_path(L, 2));
    char bytes[LONGEST_ATTRIBUTE];
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return 0;
    ssize_t count = read(descriptor, bytes, sizeof bytes);
    close(descriptor);
    lua_pushlstring(L, bytes, count > 0 ? (size_t)count : 0);
    return 1;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int push_names(lua_State *L) {
    struct dirent *const *entries = lua_touserdata(L, 1);
    int count = (int)lua_tointeger(L, 2);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        lua_pushstring(L, entries[i]->d_name);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* Returns a sorted list of the names in a directory, except those that start with a dot. */
static int files_list(lua_State *L) {
    const char *path = lcd_check_path(L, 1);
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_visible, alphasort);
    if (count < 0)
        return luaL_fileresult(L, false, path);
    lua_pushcfunction(L, push_names);
    lua_pushlightuserdata(L, (void *)entries);
    lua_pushinteger(L, count);
    int status = lua_pcall(L, 2, 1, 0); /* the entries must be freed even if Lua's memory runs out */
    for (int i = 0; i < count; i++)
        free(entries[i]);
    free((void *)entries);
    return status == LUA_OK ? 1 : lua_error(L);
}

void lcd_bind_files(lua_State *L) {
    static const luaL_Reg functions[] = {
        {"sync", files_sync},
        {"create", files_create},
        {"list", files_list},
        {"adapter_attribute", files_adapter_attribute},
        {"trusted_link", files_trusted_link},
        {NULL, NULL},
    };
    luaL_setfuncs(L, functions, 0);
}
