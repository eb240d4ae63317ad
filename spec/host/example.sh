#!/bin/bash
# example.sh RELOADS [EMULATOR...]: builds examples/host outside the checkout as a user would, and uses it with no Lua
# module on disk. It takes CC, LDFLAGS and pkg-config's paths from the environment.
set -euo pipefail
reloads=$1 scratch=$(mktemp -d) host=
trap '[ -z "$host" ] || kill "$host"; rm -rf "$scratch"' EXIT
cp examples/host/* spec/host/reloaded.lua "$scratch"
cd "$scratch"
${CC:-cc} host.c $(pkg-config --static --cflags --libs lualcd lua5.4) ${LDFLAGS:-} -s -o host
[[ ${LDFLAGS:-} != *-static* ]] || readelf -d host | grep 'no dynamic section'

cp reloaded.lua script.lua
touch show
mkfifo output
LUA_PATH_5_4= LUA_CPATH_5_4= "${@:2}" ./host script.lua >output 2>&1 &
host=$!
exec 3<output

# expect PATTERN...: the host's next lines.
expect() {
  local line
  for pattern; do
    read -r -t 60 -u 3 line
    [[ $line == $pattern ]] || { echo "expected $pattern, got: $line" && false; }
  done
}

reload() {
  kill -HUP "$host"
  expect "$@"
}

status() { awk -v name="$1:" '$1 == name { print $2 }' "/proc/$host/status"; }
holdings() {
  echo "$(ls "/proc/$host/fd" | wc -l) descriptors, $(status Threads) threads," \
    "$(cat /proc/[0-9]*/status 2>/dev/null | grep -c "^PPid:.$host$") children"
}

expect started 'Parts *[1-9]*'

# A broken script is reported, and the last good one runs again.
echo 'return return' >script.lua
reload 'panel: *script.lua:1: unexpected symbol*' started
echo 'return require("lcd.ui").loop { display = ..., screen = function() error "no picture" end }' >script.lua
reload 'panel: script.lua:1: no picture' started

# Bundled modules have the names and lines of their files.
cat >script.lua <<'END'
local _, trace = xpcall(require("lcd").open, debug.traceback, "no model")
error(trace:match "lua/lcd/base/check.lua:%d+", 0)
END
reload "panel: lua/lcd/base/check.lua:$(grep -n '^  error(' "$OLDPWD/lua/lcd/base/check.lua" | cut -d: -f1)" started

cp reloaded.lua script.lua
for ((round = 0; round < reloads; round++)); do
  reload started
  [ $round != $((reloads / 10)) ] || before=$(holdings) memory=$(status RssAnon)
done
echo "$before, $memory kB; after $reloads reloads: $(holdings), $(status RssAnon) kB"
[ "$(holdings)" = "$before" ]
[ $# -gt 1 ] || [ "$(status RssAnon)" -lt $((memory + 512)) ] # an emulator's own memory grows

kill "$host"
wait "$host"

# A reload in the dark brings back the light from before the dimming.
mkdir led
echo 255 >led/max_brightness
echo 200 >led/brightness
cat >script.lua <<'END'
local function say_light() io.stdout:write(io.open("led/brightness"):read "n", "\n"):flush() end
say_light()
local loop = require("lcd.ui").loop { display = ..., screen = "x", dim = { after = 0.01 } }
loop:after(0.02, function() loop:after(0.02, say_light) end)
return loop
END
"${@:2}" ./host script.lua 16x2 "virtual dimmer=$PWD/led" >output 2>&1 &
host=$!
exec 3<output
expect 200 0
reload 200
kill "$host"
wait "$host"
host=
