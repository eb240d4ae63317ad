local menu = require "lcd.menu"
local panel = require "spec.support.panel"

local function rows(m, model)
  return (panel.text(m, model or "16x2"):gsub(" +\n", "\n"):gsub(" +$", ""):gsub("\n", "|"))
end

-- A menu whose one list is open.
local function opened(spec, title)
  spec[1] = "List"
  return panel.press(menu.new { title = title, menu.list(spec) }, "select")
end

local function focused(m)
  return (select(3, m:focus()))
end

local function name_of(entry)
  return entry.name
end

describe("menu.list", function()
  it("opens like a submenu, and runs the chosen entry", function()
    local got
    local m = opened {
      items = { "one", 2 },
      run = function(...)
        got = { ... }
      end,
    }
    assert.equal(" one|>2             ↓", rows(panel.press(m, "cw right")))
    assert.is_nil(got)
    panel.press(m, "select")
    assert.same({ 2, 2, true }, { got[1], got[2], got[3] == m })
    assert.equal(">List          →|", rows(panel.press(m, "cw select")))
  end)

  it("shows a detail at the right, and counts only entries in the title", function()
    local m = opened({
      items = { { name = "Cafe", signal = 70 }, { name = "Home" } },
      text = name_of,
      detail = function(network)
        return network.signal
      end,
    }, "Main")
    assert.equal("List             1/2|>Cafe             70| Home| Back", rows(m, "20x4"))
    assert.matches("^List|", rows(panel.press(m, "down down"), "20x4"))
  end)

  it("keeps the focus on its entry, and in its place on the screen, when others come and go", function()
    local songs = { "a", "b", "c", "d" }
    local m = panel.press(opened { items = songs }, "down down")
    assert.equal(" b             ↑|>c             ↓", rows(m))
    table.insert(songs, 1, "new")
    assert.equal(" b             ↑|>c             ↓", rows(m))
    table.remove(songs, 1)
    assert.equal(" b             ↑|>c             ↓", rows(m))
    table.remove(songs, 1)
    table.remove(songs, 1)
    assert.equal(">c| d             ↓", rows(m))
  end)

  it("gives the focus to the entry that takes its own one's place, or to the last", function()
    local songs = { "a", "b", "c" }
    local m = panel.press(opened { items = songs }, "down")
    table.remove(songs, 2)
    assert.equal("c", focused(m))
    table.remove(songs, 2)
    assert.equal("a", focused(m))
  end)

  it("tells equal entries apart, and keeps the focus on Back", function()
    local songs = { "a", "b", "a" }
    local m = panel.press(opened { items = songs }, "down down")
    assert.equal(3, (select(2, m:focus())))
    m:press "down"
    songs[4] = "c"
    assert.matches(">Back", rows(m))
  end)

  it("knows an entry by its text when each scan makes new tables", function()
    local names = { "Attic", "Cafe", "Home" }
    local m = opened {
      items = function()
        local networks = {}
        for index, name in ipairs(names) do
          networks[index] = { name = name }
        end
        return networks
      end,
      text = name_of,
    }
    m:press "down"
    names = { "Home", "Shed", "Attic", "Cafe" }
    assert.equal("Cafe", focused(m).name)
  end)

  for _, model in ipairs(panel.KINDS) do
    it("says that it is empty, until an entry comes, on " .. model, function()
      local entries
      local m = opened {
        items = function()
          return entries
        end,
        run = error,
      }
      assert.is_true(panel.shows(panel.drawn(m, model), "Empty"))
      assert.is_false(m:press "select")
      entries = { "Cafe", "Home" }
      assert.is_false(panel.shows(panel.drawn(m, model), "Empty"))
      assert.equal("Cafe", focused(m))
    end)
  end

  it("formats only the rows that show of 100,000, even when the focused one goes", function()
    local entries, formatted, reads = {}, {}, 0
    for index = 1, 100000 do
      entries[index] = { number = index }
    end
    local m = opened {
      items = function()
        reads = reads + 1
        return entries
      end,
      text = function(entry)
        formatted[#formatted + 1] = entry.number
        return entry.number
      end,
    }
    m:focus("List", 50000)
    table.remove(entries, 50000)
    reads = 0
    assert.equal(" 49999         ↑|>50001         ↓", rows(m))
    assert.same({ 1, { 49999, 50001 } }, { reads, formatted })
  end)

  it("names what is wrong with it", function()
    assert.error_matches(function()
      menu.list { "List" }
    end, "items must be a table or a function, not nil")
    assert.error_matches(function()
      rows(opened { items = os.time })
    end, "the result of items must be a table")
  end)

  it("runs the entry that was seen after a new scan has made its table anew", function()
    local picked
    local m = opened {
      items = function()
        return { { name = "Attic" }, { name = "Cafe" } }
      end,
      text = name_of,
      run = function(entry)
        picked = entry.name
      end,
    }
    rows(m)
    panel.press(m, "select")
    assert.equal("Attic", picked)
  end)
end)

describe("the focus", function()
  local m, fan, songs, allowed
  before_each(function()
    fan, songs, allowed =
      menu.toggle { "Fan", key = "fan" }, menu.list { "Songs", items = { "a", "b" } }, true
    m = menu.new {
      home = "Home",
      songs,
      menu.submenu {
        "Setup",
        enabled = function()
          return allowed
        end,
        menu.submenu { "More", menu.number { "Speed", key = "speed" }, fan },
      },
    }
  end)

  it("is read", function()
    assert.is_nil(m:focus())
    assert.same({ songs }, { panel.press(m, "select"):focus() })
    assert.same({ songs, 2, "b" }, { panel.press(m, "select down"):focus() })
    assert.is_nil(panel.press(m, "down"):focus())
  end)

  it("is set by item, key or label, and Back leads up from there", function()
    for _, target in ipairs { fan, "fan", "Fan" } do
      assert.is_true(m:home():focus(target))
      assert.equal(fan, m:focus())
    end
    assert.is_true(panel.press(m, "select").values.fan)
    assert.matches(">More", rows(panel.press(m, "back")))
    assert.matches(">Setup", rows(panel.press(m, "back")))
    assert.equal("Home|", rows(panel.press(m, "back")))
  end)

  it("is set to an entry, or else to the nearest", function()
    assert.same({ true, "b" }, { m:focus(songs, 2), focused(m) })
    assert.same({ false, "b" }, { m:focus(songs, 3), focused(m) })
    assert.same({ false, "a" }, { m:focus(songs, 0), focused(m) })
  end)

  it("opens a list, a submenu or an edit", function()
    assert.same({ true, "a" }, { m:open "Songs", focused(m) })
    assert.is_true(m:open "More")
    assert.matches("^>Speed", rows(m))
    assert.is_true(m:open "speed")
    assert.equal(1, panel.press(m, "up select").values.speed)
  end)

  it("goes nowhere that the user could not", function()
    allowed = false
    assert.same({ false, false }, { m:focus "fan", m:open "Setup" })
    assert.equal("Home|", rows(m))
  end)

  it("starts the idle time again", function()
    local idle = menu.new { home = "Home", idle = 10, songs }
    panel.drawn(idle, "16x2", 0)
    idle:open(songs)
    assert.matches("^>a", panel.text(idle, "16x2", 11))
  end)

  it("names a wrong target", function()
    for message, call in pairs {
      ['the item must be one of this menu\'s, or its key or label, not "fun"'] = { m.focus, m, "fun" },
      ["given with an index must be a list"] = { m.focus, m, "Setup", 1 },
      ["has nothing to open"] = { m.open, m, fan },
      ["with a colon"] = { m.open, "Songs" },
    } do
      assert.matches(message, select(2, pcall(table.unpack(call))), 1, true)
    end
  end)
end)
