BUILD ?= build
LUA ?= lua5.4
CFLAGS ?= -O2 -g
SPEC ?= spec

LUA_CFLAGS ?= $(shell pkg-config --cflags lua5.4)
GPIOD_CFLAGS := $(if $(GPIOD_DIR),-I$(GPIOD_DIR)/include)
GPIOD_LIBS := $(if $(GPIOD_DIR),-L$(GPIOD_DIR)/lib -Xlinker -rpath=$(GPIOD_DIR)/lib) -lgpiod
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
COMPILE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -fPIC -fvisibility=hidden -Isrc $(WARNINGS) \
  $(LUA_CFLAGS) $(GPIOD_CFLAGS)

# Each optional module is one file, built when pkg-config knows its library.
PACKAGE_freetype := freetype2
PACKAGE_png := libpng
OPTIONAL_SOURCES := $(wildcard src/binding/freetype.c src/binding/png.c)
OPTIONAL := $(foreach name,$(basename $(notdir $(OPTIONAL_SOURCES))), \
  $(if $(shell pkg-config --exists $(PACKAGE_$(name)) && echo found),$(name)))
CORE_OBJECTS := $(patsubst src/%.c,$(BUILD)/obj/%.o,$(filter-out $(OPTIONAL_SOURCES),$(wildcard src/*/*.c)))

RUN := LUA_PATH_5_4='$(CURDIR)/lua/?.lua;$(CURDIR)/lua/?/init.lua;;' LUA_CPATH_5_4='$(abspath $(BUILD))/?.so;;'

.PHONY: all test repl clean
all: $(BUILD)/lcd/core.so $(OPTIONAL:%=$(BUILD)/lcd/%.so)

$(BUILD)/obj/%.o: src/%.c
	@mkdir -p $(@D)
	$(CC) $(COMPILE) $(CPPFLAGS) $(CFLAGS) -MMD -c $< -o $@

$(BUILD)/lcd/core.so: $(CORE_OBJECTS)
	@mkdir -p $(@D)
	$(CC) -shared $(CFLAGS) $(LDFLAGS) $^ $(GPIOD_LIBS) -lm -o $@

$(BUILD)/lcd/%.so: src/binding/%.c
	@mkdir -p $(@D)
	$(CC) -shared $(COMPILE) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $< \
	  $(shell pkg-config --cflags --libs $(PACKAGE_$*)) -o $@

test: all
	$(RUN) $(LUA) $$(command -v busted) $(SPEC)

repl: all
	$(RUN) $(LUA) -l lcd -i

clean:
	rm -rf $(BUILD)

-include $(CORE_OBJECTS:.o=.d)
