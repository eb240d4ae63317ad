/* lcd.png, the optional module that reads and writes PNG through libpng.
 *
 * Lua and libpng both report errors with longjmp. A Lua error inside a call to libpng would jump past
 * libpng's clean-up, and a libpng error could likewise jump past Lua's. So no Lua function is called while
 * libpng is working, and all memory for pixels is allocated from Lua beforehand. */
#include <png.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "binding/binding.h"

#define MAX_SIDE 8192
#define MAX_LAYERS 255 /* a palette has 256 entries, and one is the background */
#define RGBA 4

LCD_EXPORT int luaopen_lcd_png(lua_State *L);

struct decoder {
    const char *unread;
    size_t unread_size;
    png_uint_32 width, height;
    uint8_t *row, *levels, *alpha;
    bool transparent;
    char cause[128];
};

static void on_error(png_structp png, png_const_charp cause) {
    struct decoder *decoder = png_get_error_ptr(png);
    snprintf(decoder->cause, sizeof decoder->cause, "%s", cause);
    png_longjmp(png, 1);
}

/* Ignores libpng's warnings, which libpng would otherwise print to the program's standard error. */
static void on_warning(png_structp png, png_const_charp cause) {
    (void)png;
    (void)cause;
}

static void on_read(png_structp png, png_bytep bytes, size_t size) {
    struct decoder *decoder = png_get_io_ptr(png);
    if (size > decoder->unread_size)
        png_error(png, "the data ends early");
    memcpy(bytes, decoder->unread, size);
    decoder->unread += size;
    decoder->unread_size -= size;
}

/* Stores a pixel's grey level and its alpha. The grey level is a weighted sum of red, green and blue, with
 * the weights of ITU-R BT.601 scaled to add up to 256. */
static void store_pixel(struct decoder *decoder, size_t index, const uint8_t *rgba) {
    decoder->levels[index] = (uint8_t)((77 * rgba[0] + 150 * rgba[1] + 29 * rgba[2] + 128) / 256);
    decoder->alpha[index] = rgba[3];
    decoder->transparent |= rgba[3] != UINT8_MAX;
}

/* Reads one pass of an interlaced picture. A pass has one pixel in every `x_step`, on one row in every
 * `y_step`, starting at `left` and `top`. With both steps 1, this reads all of a non-interlaced picture. */
static void read_pass(png_structp png, struct decoder *decoder, int left, int top, int x_step, int y_step) {
    int width = (int)decoder->width, height = (int)decoder->height;
    for (int y = top; y < height && left < width; y += y_step) {
        png_read_row(png, decoder->row, NULL);
        const uint8_t *rgba = decoder->row;
        for (int x = left; x < width; x += x_step, rgba += RGBA)
            store_pixel(decoder, (size_t)y * decoder->width + (size_t)x, rgba);
    }
}

static void read_picture(png_structp png, png_infop info, struct decoder *decoder) {
    png_set_read_fn(png, decoder, on_read);
    /* Skip the chunks of metadata, such as text and colour profiles. They are not needed here, and a
     * compressed chunk could unpack to any size. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
    if (png_get_rowbytes(png, info) != (size_t)decoder->width * RGBA ||
        png_get_image_height(png, info) != decoder->height)
        png_error(png, "unexpected size");
    if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
        read_pass(png, decoder, 0, 0, 1, 1);
    else
        for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
            read_pass(png, decoder, PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
                      PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass));
    png_read_end(png, NULL);
}

static bool try_picture(png_structp png, png_infop info, struct decoder *decoder) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    read_picture(png, info, decoder);
    return true;
}

/* decode(width, height, data) returns the grey levels, and the alpha values if any pixel is transparent. */
static int decode(lua_State *L) {
    struct decoder decoder = {.width = (png_uint_32)lcd_check_range(L, 1, 1, MAX_SIDE),
                              .height = (png_uint_32)lcd_check_range(L, 2, 1, MAX_SIDE),
                              .cause = "out of memory"};
    decoder.unread = luaL_checklstring(L, 3, &decoder.unread_size);
    size_t pixels = (size_t)decoder.width * decoder.height;
    decoder.row = lua_newuserdatauv(L, (size_t)decoder.width * RGBA, 0);
    decoder.levels = lua_newuserdatauv(L, pixels, 0);
    decoder.alpha = lua_newuserdatauv(L, pixels, 0);

    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &decoder, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    bool read = info && try_picture(png, info, &decoder);
    png_destroy_read_struct(&png, &info, NULL);
    if (!read)
        return lcd_push_cause(L, decoder.cause);

    lua_pushlstring(L, (const char *)decoder.levels, pixels);
    if (!decoder.transparent)
        return 1;
    lua_pushlstring(L, (const char *)decoder.alpha, pixels);
    return 2;
}

static void paint_layer(lua_State *L, const png_image *image, uint8_t *indices, uint8_t layer) {
    size_t size = 0, stride = (image->width + 7) / 8;
    lua_geti(L, 3, layer);
    const uint8_t *rows = (const uint8_t *)lua_tolstring(L, -1, &size);
    if (!rows || size < stride * image->height) {
        luaL_argerror(L, 3, "a layer is too short for the size");
        return;
    }
    for (size_t y = 0; y < image->height; y++)
        for (size_t x = 0; x < image->width; x++)
            if (rows[y * stride + x / 8] & 0x80 >> x % 8)
                indices[y * image->width + x] = layer;
    lua_pop(L, 1);
}

static void read_colour(lua_State *L, int index, uint8_t *rgb) {
    int is_integer = 0;
    lua_geti(L, 4, index);
    lua_Unsigned colour = (lua_Unsigned)lua_tointegerx(L, -1, &is_integer);
    luaL_argcheck(L, is_integer && colour <= 0xFFFFFF, 4, "a colour is missing or not 0xRRGGBB");
    lua_pop(L, 1);
    for (int i = 0; i < 3; i++)
        rgb[i] = (uint8_t)(colour >> (16 - 8 * i));
}

/* encode(width, height, layers, colours) paints one-bit layers over a background, and returns the PNG. */
static int encode(lua_State *L) {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)lcd_check_range(L, 1, 1, MAX_SIDE),
                       .height = (png_uint_32)lcd_check_range(L, 2, 1, MAX_SIDE),
                       .format = PNG_FORMAT_RGB_COLORMAP};
    luaL_checktype(L, 3, LUA_TTABLE);
    luaL_checktype(L, 4, LUA_TTABLE);
    lua_Integer layers = luaL_len(L, 3);
    luaL_argcheck(L, layers >= 0 && layers <= MAX_LAYERS, 3, "too many layers");
    image.colormap_entries = (png_uint_32)layers + 1;

    size_t pixels = (size_t)image.width * image.height;
    uint8_t palette[MAX_LAYERS + 1][3], *indices = memset(lua_newuserdatauv(L, pixels, 0), 0, pixels);
    for (int layer = 0; layer <= layers; layer++) {
        read_colour(L, layer + 1, palette[layer]);
        if (layer > 0)
            paint_layer(L, &image, indices, (uint8_t)layer);
    }

    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    char *bytes = lua_newuserdatauv(L, size, 0);
    if (!png_image_write_to_memory(&image, bytes, &size, 0, indices, 0, palette))
        return luaL_error(L, "libpng: %s", image.message);
    lua_pushlstring(L, bytes, size);
    return 1;
}

int luaopen_lcd_png(lua_State *L) {
    static const luaL_Reg functions[] = {{"decode", decode}, {"encode", encode}, {NULL, NULL}};
    luaL_newlib(L, functions);
    return 1;
}
