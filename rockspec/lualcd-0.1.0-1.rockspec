rockspec_format = "3.0"
package = "lualcd"
version = "0.1.0-1"
-- The archive that `make dist` writes. `luarocks make` builds the checkout and does not need it.
source = { url = "file://lualcd-0.1.0.tar.gz" }
description = {
  summary = "Character, graphic and segment LCDs from Lua on Linux",
  detailed = [[
    Drives HD44780, KS0108, HT1621, ST7920 and SSD1306 modules through GPIO lines or I2C, with fonts, layouts,
    menus and input. Without hardware, the same scripts run on simulated modules.
  ]],
  license = "MIT",
}
supported_platforms = { "linux" }
dependencies = { "lua >= 5.4, < 5.5" }
external_dependencies = { GPIOD = { header = "gpiod.h", library = "gpiod" } }
build = {
  type = "make",
  install_target = "install-modules",
  variables = {
    BUILD = "build/rock",
    CFLAGS = "$(CFLAGS)",
    LUA_CFLAGS = "-I$(LUA_INCDIR)",
    GPIOD_INCDIR = "$(GPIOD_INCDIR)",
    GPIOD_LIBDIR = "$(GPIOD_LIBDIR)",
    LUADIR = "$(LUADIR)",
    LIBDIR = "$(LIBDIR)",
  },
  install = { bin = { lcd = "lua/bin/lcd" } },
  copy_directories = { "docs", "examples" },
}
test = { type = "command", command = "make specs" }
