-- A music player's front panel. Up and down set the volume, right skips, Enter opens the menu, Ctrl-C ends it.
-- lua5.4 player.lua [MODEL [WIRING [KNOB]]], as in: player.lua 20x4 i2c=1 "a=5 b=6 press=13"
local input = require "lcd.input"
local lcd = require "lcd"
local menu = require "lcd.menu"
local ui = require "lcd.ui"

local model, wiring, knob = ...
local open_keys = knob and input.encoder or input.keyboard
local d <close> = assert(lcd.open(model or "192x64", "background " .. (wiring or "virtual")))
local keys <close> = assert(open_keys(knob))

-- Stand-ins for a music daemon. One announces songs as they are queued, and one reports the position in a song.
local REQUESTS = [[
  pause=0
  while true; do
    for song in \
      '95|Night Ferries|The Long Way Round the Lighthouse at Dawn' \
      '140|Zoë Marsh|Café Lumière' \
      '75|Low Orbit|Paper Satellites' \
      '200|The Kilns|Slow Glass'
    do
      echo "$song"
      pause=$((pause + 3))
      sleep $pause
    done
  done
]]
local DECODER = [[
  for second in $(seq "$1" "$2"); do
    echo $second
    sleep 1
  done
]]

local VOLUME_STEPS = { up = 5, cw = 5, down = -5, ccw = -5 }

local queue = {}
local position = 0
local volume = 50
local song ---@type { title: string, artist: string, length: integer }?
local decoder ---@type lcd.ui.Job? none while paused
local panel ---@type lcd.menu.Menu
local loop ---@type lcd.ui.Loop

local function pause()
  if decoder then
    decoder:cancel()
    decoder = nil
  end
end

local function play(wanted, from)
  pause()
  song = wanted
  position = from
  if not song then
    return
  end
  decoder = assert(loop:spawn({ "sh", "-c", DECODER, "decoder", from, song.length }, function(line)
    if line then
      position = tonumber(line, 10)
    else
      play(table.remove(queue, 1), 0)
    end
  end))
end

local function play_next()
  play(table.remove(queue, 1), 0)
end

local function add_request(line)
  if line then
    local length, artist, title = line:match "^(%d+)|(.-)|(.*)"
    table.insert(queue, { title = title, artist = artist, length = tonumber(length) })
  end
  if not song then
    play_next()
  end
end

local function change_volume(step)
  volume = math.max(0, math.min(volume + step, 100))
  loop:toast(ui.row { gap = 1, "Vol", ui.bar { volume, max = 100, track = true }, ("%3d"):format(volume) })
end

local function as_time(seconds)
  return ("%d:%02d"):format(seconds // 60, seconds % 60)
end

local function song_screen()
  if not song then
    return ui.label { "Queue is empty", align = "center", valign = "middle" }
  end
  local title = ui.marquee { song.title, scale = 2 }
  local played = ui.label { as_time(position), blink = not decoder }
  local progress = ui.bar { position, max = song.length, track = true, height = d.kind == "graphic" and 0.7 }
  if (d.rows or 1) < 4 then
    return ui.column { title, ui.row { gap = 1, played, progress } }
  end
  return ui.column {
    gap = 0.2,
    padding = 0.3,
    title,
    ui.label { song.artist, ellipsis = true, grow = 1 },
    progress,
    ui.row { played, ui.label { #queue .. " queued", align = "center", grow = 1 }, as_time(song.length) },
  }
end

local now_playing = ui.widget {
  child = song_screen,
  press = function(_, key)
    if key == "right" then
      play_next()
    elseif VOLUME_STEPS[key] then
      change_volume(VOLUME_STEPS[key])
    else
      return false
    end
    return true
  end,
}

panel = menu.new {
  title = "Player",
  home = now_playing {},
  idle = 20,
  menu.list {
    "Queue",
    items = queue,
    text = function(entry)
      return entry.title
    end,
    detail = function(entry)
      return as_time(entry.length)
    end,
    run = function(_, index)
      play(table.remove(queue, index), 0)
      panel:home()
    end,
  },
  menu.action {
    function()
      return decoder and "Pause" or "Play"
    end,
    run = function()
      if decoder then
        pause()
      else
        play(song, position)
      end
      panel:home()
    end,
  },
  menu.action {
    "Next song",
    run = function()
      play_next()
      panel:home()
    end,
  },
}

loop = ui.loop { display = d, screen = panel, input = keys }
assert(loop:spawn({ "sh", "-c", REQUESTS }, add_request))
assert(loop:run())
