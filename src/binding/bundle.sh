#!/bin/sh
# bundle.sh MODULE...: prints the C file that defines lcd_bundle, the list of the modules in liblcd.a.
# The list has the C modules that are named as arguments, and every Lua module.
# This script runs no Lua and no compiled tool, so that it works in any cross build.
set -eu
echo '#include "binding/bundle.h"'
for module; do
  echo "int luaopen_lcd_$module(lua_State *L);"
done
echo 'const struct lcd_module lcd_bundle[] = {'
for module; do
  echo "{.name = \"lcd.$module\", .open = luaopen_lcd_$module},"
done
find lua/lcd -path lua/lcd/meta -prune -o -name '[!.]*.lua' -print | LC_ALL=C sort | while read -r file; do
  name=$(echo "$file" | sed 's,^lua/,,; s,\.lua$,,; s,/init$,,; y,/,.,')
  echo "{.name = \"$name\", .chunk_name = \"@$file\", .size = $(wc -c <"$file"), .source = (const unsigned char[]){"
  od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
  echo '0}},'
done
echo '{0}};'
