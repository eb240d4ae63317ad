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
MANDIR ?= $(PREFIX)/share/man
INCLUDEDIR ?= $(PREFIX)/include
ARCHIVEDIR ?= $(PREFIX)/lib
SPEC ?= spec
MAKEFLAGS += --no-print-directory

package = $(shell $(PKG_CONFIG) $1 2>/dev/null)
LUA_CFLAGS ?= $(or $(call package,--cflags lua5.4),$(call package,--cflags lua),-I/usr/include/lua5.4)
LUA_LIBS ?= $(or $(call package,--libs lua5.4),$(call package,--libs lua),-llua5.4)
ifdef GPIOD_DIR
override GPIOD_INCDIR := $(abspath $(GPIOD_DIR))/include
override GPIOD_LIBDIR := $(abspath $(GPIOD_DIR))/lib
endif
# GPIOD_LIBDIR is where libgpiod is during the build, and GPIOD_RPATH where the installed files will look for it.
GPIOD_RPATH ?= $(GPIOD_LIBDIR)
LIBS := $(GPIOD_RPATH:%=-Xlinker -rpath=%) -lgpiod -lm -pthread
# Our -L comes first, so that a directory in LDFLAGS cannot supply a libgpiod that does not match the header.
LINK := $(GPIOD_LIBDIR:%=-L%) $(LDFLAGS)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
# A Lua that is built as C++ throws its errors through our functions. That takes unwind tables, which are not the
# default on 32-bit ARM.
COMPILE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -fPIC -fvisibility=hidden -funwind-tables -pthread -Isrc \
  $(WARNINGS) $(LUA_CFLAGS) $(GPIOD_INCDIR:%=-I%) $(CPPFLAGS) $(CFLAGS)

# Each C module but the core is a single file. An optional module is built if pkg-config knows its library.
PACKAGE_freetype := freetype2
PACKAGE_png := libpng
OPTIONAL := $(foreach name,freetype png,$(if $(call package,--modversion $(PACKAGE_$(name))),$(name)))
PACKAGES := $(strip $(foreach name,$(OPTIONAL),$(PACKAGE_$(name))))
package_flags = $(if $(PACKAGE_$2),$(call package,$1 $(PACKAGE_$2)))
SMALL_MODULES := $(patsubst %,$(BUILD)/lcd/%.so,process $(OPTIONAL))
MODULES := $(BUILD)/lcd/core.so $(SMALL_MODULES)
NOT_CORE := $(patsubst %,src/binding/%.c,process freetype png preload)
# An object is named after its source's whole path: src/bus/clock.c gives bus.clock.o. An archive keeps no folders, so
# two sources with one base name would otherwise give liblcd.a two members with one name.
SOURCES := $(filter-out $(NOT_CORE),$(wildcard src/*/*.c src/*/*/*.c))
OBJECTS := $(patsubst src.%.c,$(BUILD)/obj/%.o,$(subst /,.,$(SOURCES)))
STATIC_OBJECTS := $(OBJECTS) $(patsubst %,$(BUILD)/obj/binding.%.o,process $(OPTIONAL) preload)

PATHS := LUA_PATH_5_4='$(CURDIR)/lua/?.lua;$(CURDIR)/lua/?/init.lua;;' LUA_CPATH_5_4='$(abspath $(BUILD))/?.so;;'
RUN := $(PATHS) $(LUA)
SCRIPT := BUILD='$(BUILD)' VERSION=$(VERSION) bash

.PHONY: all static install install-modules install-static uninstall clean dist demo repl test specs fuzz bench bench-kernel \
  pictures lint tidy test-sanitize test-threads test-host test-arm test-armhf test-arm64 test-mips test-musl \
  test-kernel test-install FORCE
.DELETE_ON_ERROR:
.SECONDEXPANSION:

all: $(MODULES)
static: $(BUILD)/liblcd.a

# Everything depends on $(BUILD)/settings, which is rewritten only when the settings change. Its recipe also checks
# the headers, so that a missing or unsuitable one stops the build with a single message.
SETTINGS := '$(subst ','\'',$(CC) $(COMPILE) $(LINK) $(LIBS) $(STATIC_OBJECTS))'
require = $(CC) $(COMPILE) -include $1 -E -x c /dev/null >/dev/null || { echo "lualcd needs a C compiler and $1 ($2)" >&2; exit 1; }
$(BUILD)/settings: FORCE
	@$(call require,lua.h,Debian: apt install gcc liblua5.4-dev; or set LUA_CFLAGS)
	@$(call require,$(GPIOD_INCDIR:%=%/)gpiod.h,Debian: apt install libgpiod-dev; or set GPIOD_DIR)
	@$(CC) $(COMPILE) -E src/binding/binding.h >/dev/null
	@mkdir -p $(@D)/lcd; echo $(SETTINGS) | cmp -s - $@ || echo $(SETTINGS) >$@

$(BUILD)/obj/%.o: src/$$(subst .,/,$$*).c $(BUILD)/settings
	@mkdir -p $(@D)
	$(CC) $(COMPILE) $(call package_flags,--cflags,$(*:binding.%=%)) -MMD -MP -c $< -o $@

# nodelete: closing a Lua state must not unload code that a display's thread or a signal handler may still run.
$(BUILD)/lcd/core.so: $(OBJECTS)
	$(CC) -shared -Wl,-z,nodelete $(CFLAGS) $^ $(LINK) $(LIBS) -o $@

$(SMALL_MODULES): $(BUILD)/lcd/%.so: $(BUILD)/obj/binding.%.o
	$(CC) -shared -pthread $(CFLAGS) $< $(LDFLAGS) $(call package_flags,--libs,$*) -o $@

# The directories are prerequisites too, since their times change when a file is added or removed.
$(BUILD)/bundle.c: src/binding/bundle.sh $(shell find lua/lcd -type d -o -name '[!.]*.lua') $(BUILD)/settings
	sh $< core process $(OPTIONAL) >$@

$(BUILD)/bundle.o: $(BUILD)/bundle.c src/binding/bundle.h
	$(CC) $(COMPILE) -c $< -o $@

$(BUILD)/liblcd.a: $(STATIC_OBJECTS) $(BUILD)/bundle.o
	rm -f $@; $(AR) rcs $@ $^

# The example, and the specs that are C programs.
LINK_HOST = $(CC) $(COMPILE) $^ $(LINK) $(LUA_LIBS) $(call package,--libs $(PACKAGES)) $(LIBS) -o $@
$(BUILD)/host: examples/host/host.c $(BUILD)/liblcd.a
	$(LINK_HOST)

$(BUILD)/host-%: spec/host/%.c $(BUILD)/liblcd.a
	$(LINK_HOST)

$(BUILD)/lcd.1: docs/man.awk lua/lcd/command/init.lua Makefile
	@mkdir -p $(@D)
	awk -v version=$(VERSION) -f $< lua/lcd/command/init.lua >$@

install-modules: all
	install -D -m 755 -t '$(DESTDIR)$(LIBDIR)/lcd' $(MODULES)
	cd lua && find lcd -type f -exec install -D -m 644 {} '$(DESTDIR)$(LUADIR)/{}' ';'

# The command is told its interpreter and where its modules are, so that it works under any prefix.
INTERPRETER := $(if $(findstring /,$(LUA)),$(abspath $(LUA)),/usr/bin/env $(LUA))
FIND_MODULES := package.path = [[$(LUADIR)/?.lua;$(LUADIR)/?/init.lua;]] .. package.path; \
  package.cpath = [[$(LIBDIR)/?.so;]] .. package.cpath
install: install-modules $(BUILD)/lcd.1
	install -D -m 644 -t '$(DESTDIR)$(MANDIR)/man1' $(BUILD)/lcd.1
	sed -e '1a $(FIND_MODULES)' -e '1c #!$(INTERPRETER)' lua/bin/lcd | install -D -m 755 /dev/stdin '$(DESTDIR)$(BINDIR)/lcd'

# There is no shared library, so lualcd.pc has no private fields. It leaves Lua out, since the name of Lua's package varies.
install-static: static
	install -D -m 644 -t '$(DESTDIR)$(ARCHIVEDIR)' $(BUILD)/liblcd.a
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)' src/lualcd.h
	printf '%s\n' 'includedir=$(INCLUDEDIR)' 'libdir=$(ARCHIVEDIR)' '' 'Name: lualcd' 'Version: $(VERSION)' \
	  'Description: Character, graphic and segment LCDs from embedded Lua' 'Requires: $(PACKAGES)' \
	  'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -llcd $(strip $(GPIOD_RPATH:%=-L%) $(LIBS))' \
	  | install -D -m 644 /dev/stdin '$(DESTDIR)$(ARCHIVEDIR)/pkgconfig/lualcd.pc'

uninstall:
	rm -rf '$(DESTDIR)$(LUADIR)/lcd' '$(DESTDIR)$(LIBDIR)/lcd' '$(DESTDIR)$(BINDIR)/lcd' '$(DESTDIR)$(MANDIR)/man1/lcd.1'
	rm -f '$(DESTDIR)$(ARCHIVEDIR)/liblcd.a' '$(DESTDIR)$(ARCHIVEDIR)/pkgconfig/lualcd.pc' '$(DESTDIR)$(INCLUDEDIR)/lualcd.h'

clean:
	rm -rf $(BUILD)

# These two start a second make, because installing packages changes what pkg-config finds.
demo:
	@bash .ci/need build && $(MAKE) -s all && $(RUN) examples/demo.lua

test:
	@bash .ci/need build test && $(MAKE) -s specs

# With MALLOC_PERTURB_, glibc overwrites freed memory, so C that uses a collected Lua value fails its spec.
specs: all
	@MALLOC_PERTURB_=165 $(PATHS) bash spec/run '$(LUA)' $(SPEC)

# The examples print, and would show their displays in a terminal.
pictures: all
	@bash .ci/need test && $(RUN) spec/pictures/make.lua docs/pictures $(PAGES) </dev/null >/dev/null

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
	  $(patsubst -I%,-isystem %,$(call package,--cflags $(PACKAGES)))

test-arm: test-armhf test-arm64
test-armhf test-arm64 test-mips test-musl:
	@+$(SCRIPT) .ci/test-cross $(@:test-%=%)

test-kernel bench-kernel:
	@+$(SCRIPT) spec/kernel/run $(@:-kernel=)

-include $(STATIC_OBJECTS:.o=.d)
