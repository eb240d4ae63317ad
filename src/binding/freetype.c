/* lcd.freetype renders glyphs with one bit for each pixel, from any font that FreeType reads. It is a
 * separate module, so that lcd.core works without FreeType. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_BITMAP_H
#include FT_GZIP_H
#include FT_MODULE_H

#include "binding/binding.h"

#define FACE "lcd.freetype.Face"
#define MEMORY_BUDGET ((size_t)64 << 20) /* limits each face, since a damaged font can ask for any amount */
#define MAX_PIXELS 4096
#define MAX_UNPACKED (1 << 30)
#define SUBPIXELS 64

LCD_EXPORT int luaopen_lcd_freetype(lua_State *L);

/* Each face has its own FT_Library, so that Lua states in different threads share nothing. */
struct face {
    struct FT_MemoryRec_ memory;
    size_t used;
    FT_Library library;
    FT_Face face;
    FT_Bitmap levels; /* the glyph that was rendered last, with one byte for each pixel */
};

/* Each block that FreeType allocates is preceded by this header. It records the block's size, so that the
 * size can be subtracted from the count of used memory when the block is freed. */
union block_header {
    size_t size;
    max_align_t alignment;
};

static void *reallocate(FT_Memory memory, long old_size, long size, void *block) {
    (void)old_size;
    size_t *used = memory->user;
    union block_header *header = block ? (union block_header *)block - 1 : NULL;
    size_t others = *used - (header ? header->size : 0);
    if (size < 0 || (size_t)size > MEMORY_BUDGET - others)
        return NULL;
    union block_header *moved = realloc(header, sizeof *header + (size_t)size);
    if (!moved)
        return NULL;
    moved->size = (size_t)size;
    *used = others + moved->size;
    return moved + 1;
}

static void *allocate(FT_Memory memory, long size) {
    return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory, void *block) {
    if (!block)
        return;
    union block_header *header = (union block_header *)block - 1;
    *(size_t *)memory->user -= header->size;
    free(header);
}

static struct FT_MemoryRec_ budgeted_memory(size_t *used) {
    return (struct FT_MemoryRec_){.user = used, .alloc = allocate, .free = release, .realloc = reallocate};
}

/* The message for each of FreeType's error codes, taken from FreeType's header file. The messages cannot be
 * looked up at run time, because Linux distributions build FreeType without them. */
static const struct {
    FT_Error code;
    const char *message;
} ERRORS[] = {
#undef FTERRORS_H_
#define FT_ERRORDEF(name, code, message) {code, message},
#include FT_ERRORS_H
};

static const char *describe(FT_Error error) {
    for (size_t i = 0; i < sizeof ERRORS / sizeof *ERRORS; i++)
        if (ERRORS[i].code == FT_ERROR_BASE(error))
            return ERRORS[i].message;
    return "unknown error";
}

static struct face *check_face(lua_State *L) {
    struct face *face = luaL_checkudata(L, 1, FACE);
    luaL_argcheck(L, face->face, 1, "the font is closed");
    return face;
}

static void close_face(struct face *face) {
    if (face->library) {
        FT_Bitmap_Done(face->library, &face->levels);
        FT_Done_Library(face->library);
    }
    face->library = NULL;
    face->face = NULL;
}

static int face_gc(lua_State *L) {
    close_face(luaL_checkudata(L, 1, FACE));
    return 0;
}

/* Sets the font's size in pixels. A bitmap font cannot be scaled, so its nearest available size is chosen. */
static FT_Error set_size(FT_Face face, int size) {
    if (FT_IS_SCALABLE(face))
        return FT_Set_Pixel_Sizes(face, 0, (FT_UInt)size);
    int nearest = 0;
    for (int i = 1; i < face->num_fixed_sizes; i++)
        if (labs(face->available_sizes[i].y_ppem / SUBPIXELS - size) <
            labs(face->available_sizes[nearest].y_ppem / SUBPIXELS - size))
            nearest = i;
    return FT_Select_Size(face, nearest);
}

static FT_Error start_face(struct face *face, const char *data, size_t length, int size) {
    face->memory = budgeted_memory(&face->used);
    FT_Error error = FT_New_Library(&face->memory, &face->library);
    if (error)
        return error;
    FT_Add_Default_Modules(face->library);
    error = FT_New_Memory_Face(face->library, (const FT_Byte *)data, (FT_Long)length, 0, &face->face);
    if (error)
        return error;
    /* FreeType selects a character map automatically only if the font has a Unicode map. For any other font,
     * select the first map. */
    if (!face->face->charmap && face->face->num_charmaps > 0)
        FT_Set_Charmap(face->face, face->face->charmaps[0]);
    return face->face->charmap ? set_size(face->face, size) : FT_Err_Invalid_CharMap_Handle;
}

static int freetype_open(lua_State *L) {
    size_t length = 0;
    const char *data = luaL_checklstring(L, 1, &length);
    int size = lcd_check_range(L, 2, 0, MAX_PIXELS);
    struct face *face = memset(lua_newuserdatauv(L, sizeof *face, 1), 0, sizeof *face);
    luaL_setmetatable(L, FACE);
    lua_pushvalue(L, 1); /* FreeType reads from the string for as long as the face lives */
    lua_setiuservalue(L, -2, 1);
    FT_Error error = start_face(face, data, length, size);
    if (!error)
        return 1;
    close_face(face);
    return lcd_push_cause(L, describe(error));
}

static lua_Integer to_pixels(FT_Pos length) {
    return ((lua_Integer)length + (length < 0 ? -SUBPIXELS : SUBPIXELS) / 2) / SUBPIXELS;
}

/* Returns the ascent and the descent in pixels, and the name of the character set. */
static int face_metrics(lua_State *L) {
    FT_Face face = check_face(L)->face;
    const char *registry = NULL, *encoding = NULL;
    lua_pushinteger(L, to_pixels(face->size->metrics.ascender));
    lua_pushinteger(L, -to_pixels(face->size->metrics.descender));
    /* FreeType sometimes reports Unicode for a font in another character set, such as a PCF font in ISO646.
     * So that report is trusted only for TrueType and OpenType. For other fonts, the character set's name is
     * read from the font's properties. */
    if (FT_IS_SFNT(face) && face->charmap->encoding == FT_ENCODING_UNICODE)
        lua_pushliteral(L, "ISO10646-1");
    else if (!FT_Get_BDF_Charset_ID(face, &encoding, &registry) && registry && encoding)
        lua_pushfstring(L, "%s-%s", registry, encoding);
    else
        lua_pushliteral(L, "");
    return 3;
}

static bool render(struct face *face, FT_ULong code, unsigned max_side) {
    FT_UInt index = FT_Get_Char_Index(face->face, code);
    if (index == 0 || FT_Load_Glyph(face->face, index, FT_LOAD_TARGET_MONO))
        return false;
    FT_GlyphSlot slot = face->face->glyph; /* the bitmap's size is known before it is rendered */
    if (slot->bitmap.width > max_side || slot->bitmap.rows > max_side)
        return false;
    return !FT_Render_Glyph(slot, FT_RENDER_MODE_MONO) &&
           !FT_Bitmap_Convert(face->library, &slot->bitmap, &face->levels, 1) && face->levels.pitch >= 0;
}

/* Pushes the glyph as a string with one bit for each pixel. In each byte, the highest bit is the leftmost
 * pixel. Each row is padded to whole bytes. */
static void push_rows(lua_State *L, const FT_Bitmap *levels) {
    size_t stride = (levels->width + 7) / 8, size = stride * levels->rows;
    luaL_Buffer buffer;
    uint8_t *rows = memset(luaL_buffinitsize(L, &buffer, size), 0, size);
    for (size_t y = 0; y < levels->rows; y++)
        for (size_t x = 0; x < levels->width; x++)
            if (levels->buffer[y * (size_t)levels->pitch + x] >= levels->num_grays / 2)
                rows[y * stride + x / 8] |= (uint8_t)(0x80 >> x % 8);
    luaL_pushresultsize(&buffer, size);
}

static int face_glyph(lua_State *L) {
    struct face *face = check_face(L);
    if (!render(face, (FT_ULong)lcd_check_range(L, 2, 0, INT32_MAX),
                (unsigned)lcd_check_range(L, 3, 0, MAX_PIXELS)))
        return 0;
    FT_GlyphSlot slot = face->face->glyph;
    lua_pushinteger(L, face->levels.width);
    lua_pushinteger(L, face->levels.rows);
    push_rows(L, &face->levels);
    lua_pushinteger(L, slot->bitmap_left);
    lua_pushinteger(L, slot->bitmap_top);
    lua_pushinteger(L, to_pixels(slot->advance.x));
    return 6;
}

static int freetype_gunzip(lua_State *L) {
    size_t length = 0, used = 0;
    const char *data = luaL_checklstring(L, 1, &length);
    FT_ULong size = (FT_ULong)lcd_check_range(L, 2, 0, MAX_UNPACKED);
    struct FT_MemoryRec_ memory = budgeted_memory(&used);
    luaL_Buffer buffer;
    FT_Byte *unpacked = (FT_Byte *)luaL_buffinitsize(L, &buffer, size);
    if (FT_Gzip_Uncompress(&memory, unpacked, &size, (const FT_Byte *)data, length))
        return 0;
    luaL_pushresultsize(&buffer, size);
    return 1;
}

int luaopen_lcd_freetype(lua_State *L) {
    static const luaL_Reg methods[] = {{"metrics", face_metrics}, {"glyph", face_glyph}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"open", freetype_open}, {"gunzip", freetype_gunzip}, {NULL, NULL}};
    luaL_checkversion(L);
    luaL_newmetatable(L, FACE);
    luaL_newlib(L, methods);
    lua_setfield(L, -2, "__index");
    lua_pushcfunction(L, face_gc);
    lua_setfield(L, -2, "__gc");
    luaL_newlib(L, functions);
    return 1;
}
