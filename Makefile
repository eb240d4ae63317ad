# docs/install.md explains the variables, and docs/development.md the targets.
VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
LUA ?= lua5.4
PKG_CONFIG ?= pkg-config
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LUADIR ?= $(PREFIX)/share/lua/5.4
LIBDIR ?= $(PREFIX)/lib/lua/5.4
SPEC ?= spec
MAKEFLAGS += --no-print-directory

package = $(shell $(PKG_CONFIG) $1 2>/dev/null)
LUA_CFLAGS ?= $(or $(call package,--cflags lua5.4),$(call package,--cflags lua),-I/usr/include/lua5.4)
LUA_LIBS ?= $(or $(call package,--libs lua5.4),$(call package,--libs lua),-llua5.4)
ifdef GPIOD_DIR
override GPIOD_INCDIR := $(abspath $(GPIOD_DIR))/include
override GPIOD_LIBDIR := $(abspath $(GPIOD_DIR))/lib
endif
LIBS := $(GPIOD_LIBDIR:%=-L% -Xlinker -rpath=$(GPIOD_LIBDIR)) -lgpiod -lm -pthread
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
COMPILE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -fPIC -fvisibility=hidden -pthread -Isrc $(WARNINGS) \
  $(LUA_CFLAGS) $(GPIOD_INCDIR:%=-I%) $(CPPFLAGS) $(CFLAGS)

# Each optional module is one file, built when pkg-config knows its library.
PACKAGE_freetype := freetype2
PACKAGE_png := libpng
OPTIONAL_SOURCES := $(wildcard src/binding/freetype.c src/binding/png.c)
OPTIONAL := $(foreach name,$(basename $(notdir $(OPTIONAL_SOURCES))),$(if $(call package,--modversion $(PACKAGE_$(name))),$(name)))
MODULES := $(patsubst %,$(BUILD)/lcd/%.so,core process $(OPTIONAL))
OBJECTS := $(patsubst src/%.c,$(BUILD)/obj/%.o,$(filter-out $(OPTIONAL_SOURCES) src/binding/process.c,$(wildcard src/*/*.c)))

PATHS := LUA_PATH_5_4='$(CURDIR)/lua/?.lua;$(CURDIR)/lua/?/init.lua;;' LUA_CPATH_5_4='$(abspath $(BUILD))/?.so;;'
RUN := $(PATHS) $(LUA)
SCRIPT := BUILD='$(BUILD)' VERSION=$(VERSION) bash

.PHONY: all static install install-modules uninstall clean dist demo repl test specs fuzz bench bench-kernel \
  lint tidy test-sanitize test-threads test-host test-arm test-armhf test-arm64 test-mips test-musl \
  test-kernel test-install FORCE
.DELETE_ON_ERROR:

all: $(MODULES)
static: $(BUILD)/liblcd.a

# This file changes when the settings do, and everything depends on it.
SETTINGS := '$(subst ','\'',$(CC) $(COMPILE) $(LDFLAGS) $(LIBS) $(OBJECTS))'
require = $(CC) $(COMPILE) -include $1 -E -x c /dev/null >/dev/null || { echo "lualcd needs a C compiler and $1 ($2)" >&2; exit 1; }
$(BUILD)/settings: FORCE
	@$(call require,lua.h,Debian: apt install gcc liblua5.4-dev; or set LUA_CFLAGS)
	@$(call require,$(GPIOD_INCDIR:%=%/)gpiod.h,Debian: apt install libgpiod-dev; or set GPIOD_DIR)
	@mkdir -p $(@D)/lcd; echo $(SETTINGS) | cmp -s - $@ || echo $(SETTINGS) >$@

$(BUILD)/obj/%.o: src/%.c $(BUILD)/settings
	@mkdir -p $(@D)
	$(CC) $(COMPILE) -MMD -MP -c $< -o $@

# nodelete: closing a Lua state must not unload code that a display's thread or a signal handler may still run.
$(BUILD)/lcd/core.so: $(OBJECTS)
	$(CC) -shared -Wl,-z,nodelete $(CFLAGS) $^ $(LIBS) $(LDFLAGS) -o $@

$(BUILD)/lcd/%.so: src/binding/%.c $(wildcard src/*/*.h) $(BUILD)/settings
	$(CC) -shared $(COMPILE) $< $(if $(PACKAGE_$*),$(call package,--cflags --libs $(PACKAGE_$*))) $(LDFLAGS) -o $@

$(BUILD)/liblcd.a: $(OBJECTS)
	rm -f $@; $(AR) rcs $@ $^

$(BUILD)/host: examples/host/host.c $(BUILD)/liblcd.a
	$(CC) $(COMPILE) $^ $(LUA_LIBS) $(LIBS) $(LDFLAGS) -o $@

$(BUILD)/loading-host: spec/background/host.c $(BUILD)/settings
	$(CC) $(COMPILE) $< $(LUA_LIBS) $(LDFLAGS) -o $@

install-modules: all
	install -D -m 755 -t '$(DESTDIR)$(LIBDIR)/lcd' $(MODULES)
	cd lua && find lcd -type f -exec install -D -m 644 {} '$(DESTDIR)$(LUADIR)/{}' ';'

# The command is told its interpreter and where its modules are, so that it works under any prefix.
INTERPRETER := $(if $(findstring /,$(LUA)),$(abspath $(LUA)),/usr/bin/env $(LUA))
FIND_MODULES := package.path = [[$(LUADIR)/?.lua;$(LUADIR)/?/init.lua;]] .. package.path; \
  package.cpath = [[$(LIBDIR)/?.so;]] .. package.cpath
install: install-modules
	sed -e '1a $(FIND_MODULES)' -e '1c #!$(INTERPRETER)' lua/bin/lcd | install -D -m 755 /dev/stdin '$(DESTDIR)$(BINDIR)/lcd'

uninstall:
	rm -rf '$(DESTDIR)$(LUADIR)/lcd' '$(DESTDIR)$(LIBDIR)/lcd' '$(DESTDIR)$(BINDIR)/lcd'

clean:
	rm -rf $(BUILD)

# A second make follows the installing of packages, which changes what pkg-config finds.
demo:
	@bash .ci/need build && $(MAKE) -s all && $(RUN) examples/demo.lua

test:
	@bash .ci/need build test && $(MAKE) -s specs

# With MALLOC_PERTURB_, glibc overwrites freed memory, so C that uses a collected Lua value fails its spec.
specs: all
	@MALLOC_PERTURB_=165 $(PATHS) bash spec/run '$(LUA)' $(SPEC)

repl: all
	@$(RUN) -l lcd -i

fuzz bench: all
	@$(RUN) spec/$@/run.lua $(ARGS)

dist lint test-host test-install:
	@+$(SCRIPT) .ci/$@

test-sanitize test-threads:
	@+$(SCRIPT) .ci/test-sanitize $(@:test-%=%)

tidy:
	@printf '%s\n' $(FILES) | xargs -P "$$(nproc)" -I{} clang-tidy --quiet {} -- $(COMPILE) -fno-caret-diagnostics \
	  $(patsubst -I%,-isystem %,$(foreach name,$(OPTIONAL),$(call package,--cflags $(PACKAGE_$(name)))))

test-arm: test-armhf test-arm64
test-armhf test-arm64 test-mips test-musl:
	@+$(SCRIPT) .ci/test-cross $(@:test-%=%)

test-kernel bench-kernel:
	@+$(SCRIPT) spec/kernel/run $(@:-kernel=)

-include $(OBJECTS:.o=.d)
