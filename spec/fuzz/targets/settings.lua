local menu = require "lcd.menu"
local persist = require "lcd.menu.file.persist"
local settings = require "lcd.menu.file.settings"

local function new_menu()
  return menu.new {
    menu.toggle { "", key = "light" },
    menu.number { "", key = "target", min = 5, max = 30, step = 0.5 },
    menu.choice { "", key = "mode", options = { "Off", "Auto", 3 } },
    menu.text { "", key = "name" },
    menu.time { "", key = "wake" },
    menu.date { "", key = "since" },
    menu.ip { "", key = "address" },
  }
end

---The menu's values after it has taken the lines. The disk is left out, for speed.
local function take(lines)
  local m = new_menu()
  for _, problem in pairs(persist.take(m._state.store, lines)) do
    assert(not problem:find "%c", "a message is one line")
  end
  return m.values, m._state.store
end

return {
  samples = {
    assert(require("lcd.base.file").read("spec/fixtures/settings-v1.conf", 4096)),
    "\u{FEFF}target=7\r\nlight = ON\r\nmode = 3 # three\r\nwake = 1:2:3",
    'Target = 25\nTARGET = 6\nname = "K\xFCche" # \xB0C\nNAME = \xCA\xF3\xF5',
    "\xFF\xFEn\0a\0m\0e\0=\0x\0\r\0\n\0",
  },
  run = function(bytes)
    local lines, message = settings.parse(bytes)
    if not lines then
      return assert(type(message) == "string")
    end
    local values, store = take(lines)
    assert(values.target >= 5 and values.target <= 30)
    local again = take(assert(settings.parse(settings.format(persist.put(store, lines)))))
    for _, key in ipairs(store.keys) do
      assert(again[key] == values[key], "what is saved is loaded again")
    end
  end,
}
