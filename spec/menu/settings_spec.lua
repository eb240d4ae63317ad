local core = require "lcd.core"
local file = require "lcd.base.file"
local menu = require "lcd.menu"
local process = require "spec.support.process"

local FIXTURE = "spec/fixtures/settings-v1.conf"
local FIXTURE_VALUES = {
  light = false,
  target = 22.5,
  count = -3,
  mode = "Auto",
  baud = 115200,
  name = 'Küche "#1" \\ \t',
  bare = "two words",
  wake = "06:45",
  since = "2028-02-29",
  address = "10.0.0.254",
}

local function full_menu()
  return menu.new {
    menu.toggle { "", key = "light", value = true },
    menu.number { "", key = "target", value = 21, min = 5, max = 30, step = 0.5 },
    menu.number { "", key = "count" },
    menu.choice { "", key = "mode", options = { "Off", "Auto" } },
    menu.choice { "", key = "baud", options = { 9600, 115200 } },
    menu.submenu { "", menu.text { "", key = "name", length = 99 }, menu.text { "", key = "bare" } },
    menu.time { "", key = "wake" },
    menu.date { "", key = "since" },
    menu.ip { "", key = "address" },
  }
end

local function small_menu()
  return menu.new {
    menu.number { "", key = "n", value = 7, min = 0, max = 9 },
    menu.toggle { "no key" },
    menu.text { "", key = "t" },
  }
end

local function read(path)
  return assert(file.read(path, 1 << 20))
end

local path
before_each(function()
  path = os.tmpname()
end)
after_each(function()
  os.remove(path)
  os.remove(path .. ".old")
end)

describe("the settings file", function()
  local function load(m, text)
    assert(file.write(path, text))
    return m:load(path)
  end

  it("of version 1 opens", function()
    local m, problems = full_menu():load(FIXTURE)
    assert.same({ FIXTURE_VALUES, {} }, { m.values, problems })
  end)

  it("opens as Windows editors save it", function()
    local windows = read(FIXTURE):gsub("\n", " \r\n")
    local utf16 = windows:gsub(utf8.charpattern, function(character)
      return ("<I2"):pack(utf8.codepoint(character))
    end)
    for _, text in ipairs { "\u{FEFF}" .. windows, "\xFF\xFE" .. utf16, windows:sub(1, -4) } do
      local m, problems = load(full_menu(), text)
      assert.same({ FIXTURE_VALUES, {} }, { m.values, problems })
    end
  end)

  it("may be typed in another letter case, and without its header", function()
    local values = load(full_menu(), "mode=AUTO\nlight\t=\tOff").values
    assert.same({ "Auto", false }, { values.mode, values.light })
  end)

  it("has the escapes and the words that the manual lists", function()
    assert.equal("a\nb\t", load(full_menu(), 'name = "a\\nb\\t"').values.name)
    for word, on in pairs { yes = true, on = true, ["true"] = true, no = false, off = false } do
      local m, problems = load(full_menu(), "light = " .. word)
      assert.same({ on, {} }, { m.values.light, problems })
    end
  end)

  it("gives back a number that needs all 17 digits", function()
    local m = full_menu()
    m.values.count = 0.1 + 0.2
    assert.equal(0.1 + 0.2, full_menu():load(m:save(path) and path).values.count)
  end)

  it("may be pasted with no-break spaces, which stay only within a value", function()
    local text = ('lualcd~settings~1\n~target~=~22.5~~#~warm\nbare =~a~b~\nname = "~"~'):gsub("~", "\u{A0}")
    local m, problems = load(full_menu(), text)
    assert.same(
      { 22.5, "a\u{A0}b", "\u{A0}", {} },
      { m.values.target, m.values.bare, m.values.name, problems }
    )
  end)

  it("is written in the menu's order, under a header", function()
    os.remove(path)
    assert(small_menu():save(path))
    assert.equal('lualcd settings 1\nn = 7\nt = ""\n', read(path))
  end)

  it("gives back exactly what was saved, and text stays text", function()
    for _, name in ipairs {
      'x"\ncount = 5\n#',
      "\\",
      " a # b ",
      "\27[2J\0\r\u{9B}",
      '" .. os.exit() .. "',
      "\u{FEFF}温度",
    } do
      local m = full_menu()
      m.values.name, m.values.target, m.values.count = name, 10 / 1.1, 999999999999999
      assert(m:save(path))
      assert.same(m.values, full_menu():load(path).values)
      assert.equal(11, select(2, read(path):gsub("%c", "")))
    end
  end)

  it("keeps comments, order and unknown keys, loaded or not", function()
    assert(file.write(path, "# mine\nother = 'x\n\nn=1  # why\n???\n"))
    assert(small_menu():save(path))
    assert.equal('lualcd settings 1\n# mine\nother = \'x\n\nn = 7  # why\n???\nt = ""\n', read(path))
    assert(full_menu():load(FIXTURE):save(os.remove(path) and path))
    assert.matches('\nfrom.another%-program = "kept"\n', read(path))
  end)

  it("reports a bad value by line, and gives it its default", function()
    for _, bad in ipairs { "10", "nan", "1e999", "", "os.exit()", "1,5", '"3' } do
      local m = small_menu()
      m.values.n = 1
      local _, problems = load(m, "lualcd settings 1\nn = " .. bad .. "\nt = fine\nnonsense")
      assert.same({ n = 7, t = "fine" }, m.values)
      assert.matches(path .. ":2: n must be a number from 0 to 9, not ", problems[1], 1, true)
      assert.equal(path .. ':4: expected key = value, not "nonsense"', problems[2])
    end
  end)

  it("says that a number needs a decimal point", function()
    local _, problems = load(full_menu(), "target = 21,5\ntarget = 99\nmode = 1,5")
    assert.matches('not "21,5"; use a decimal point, and no comma$', problems[1])
    assert.matches('not "99"$', problems[2])
    assert.matches('not "1,5"$', problems[3])
  end)

  it("of a later version is neither read nor replaced", function()
    local m, text = small_menu(), "lualcd settings 2\nn = 1\n"
    assert.matches("later version", select(2, load(m, text)))
    assert.matches("later version", select(2, m:save(path)))
    assert.same({ 7, text }, { m.values.n, read(path) })
  end)

  it("is told from other files, and from one that is missing or too large", function()
    assert.same({ nil, path .. ": not a settings file" }, { load(small_menu(), "\x89PNG\r\n\0\0") })
    assert.truthy(small_menu():save(path))
    assert.matches("limit of 262144 bytes", select(2, load(small_menu(), ("#"):rep(262145))))
    assert.equal(2, select(3, small_menu():load(path .. ".missing")))
    assert.equal(2, select(3, small_menu():save(path .. ".missing/settings")))
  end)

  it("never takes the place of a pipe", function()
    os.remove(path)
    assert(os.execute("mkfifo " .. path))
    assert.is_nil((small_menu():save(path)))
    assert.is_true(os.execute("test -p " .. path))
  end)

  it("is not saved with a value that could not be loaded", function()
    local m = small_menu()
    m.values.n = 10
    assert.error_matches(function()
      m:save(path)
    end, "values.n must be a number from 0 to 9, not 10")
  end)

  describe("on its way to the disk", function()
    local sync = core.sync
    after_each(function()
      core.sync = sync
    end)

    it("is synced whole before it takes the old one's place, and the directory after", function()
      local log = {}
      assert(file.write(path, "n = 1\n"))
      core.sync = function(name)
        log[name] = read(path):match "n = %d"
          .. (name == path .. ".new" and ", " .. read(name):match "n = %d" or "")
        return sync(name)
      end
      assert(small_menu():save(path))
      assert.equal("n = 1, n = 7", log[path .. ".new"])
      assert.equal("n = 7", log[path:match ".*/"])
    end)

    it("leaves the old one, and nothing else, when that fails", function()
      assert(file.write(path, "n = 1\n"))
      core.sync = function(name)
        return name == path or nil, name .. ": No space left on device", 28
      end
      assert.equal(28, select(3, small_menu():save(path)))
      assert.equal("n = 1\n", read(path))
      assert.is_nil((io.open(path .. ".new")))
    end)
  end)

  it("refuses text after a closing quote", function()
    local m, problems = load(small_menu(), 'lualcd settings 1\nt = "a" b\nn = "1\n')
    assert.same({ "", 2 }, { m.values.t, #problems })
  end)
end)

describe("a settings file that was edited", function()
  it("cannot give a number that the item's format cannot show", function()
    local m = menu.new { menu.number { "Fan", key = "fan", value = 1, min = 0, max = 9, format = "%d" } }
    assert(file.write(path, "fan = 2.5\n"))
    local _, problems = m:load(path)
    assert.same({ path .. ':1: fan must be a whole number from 0 to 9, not "2.5"' }, problems)
    assert.equal(1, m.values.fan)
  end)

  it("may have a comment in the place of a text", function()
    local m = menu.new { menu.text { "Name", key = "name", value = "x" } }
    assert(file.write(path, "name =   # set me\n"))
    assert.equal("", m:load(path):save(path).values.name)
    assert.equal('lualcd settings 1\nname = "" # set me\n', file.read(path, 100))
  end)

  it("is put aside by a save if it is something else altogether", function()
    assert(file.write(path, "my notes\n"))
    assert(full_menu():save(path))
    assert.equal("my notes\n", file.read(path .. ".old", 100))
    assert.same({}, select(2, full_menu():load(path)))
  end)
end)

describe("a settings file", function()
  -- Loads the text and saves it again. Gives the messages without the path, and the file without its header.
  local function round_trip(m, text)
    assert(file.write(path, text))
    local _, problems = assert(m:load(path))
    assert(m:save(path))
    return table.concat(problems, "|"):gsub(path:gsub("%p", "%%%0") .. ":", ""), read(path):match "\n(.*)"
  end

  local function numbers(...)
    local spec = {}
    for index, key in ipairs { ... } do
      spec[index] = menu.number { "", key = key }
    end
    return menu.new(spec)
  end

  describe("with a key in another letter case", function()
    it("is read, and saved as one line", function()
      local m = numbers "target"
      assert.same({ "", "target = 25 # warm\n" }, { round_trip(m, "Target = 25 # warm") })
      assert.equal(25, m.values.target)
    end)

    it("leaves that line alone if there is an exact one", function()
      local m, text = numbers "target", "target = 21\nTarget = 25\n"
      assert.same({ "", text }, { round_trip(m, text) })
      assert.equal(21, m.values.target)
    end)

    it("keeps two keys apart that differ only so, and does not guess between them", function()
      local m = numbers("kp", "Kp")
      assert.same({ "", "Kp = 1\nkp = 2\n" }, { round_trip(m, "Kp = 1\nkp = 2") })
      assert.same({ "", "kp = 3\nKp = 1\n" }, { round_trip(m, "kp = 3") })
      local problem, saved = round_trip(m, "KP = 9")
      assert.matches("^1: KP could be several keys", problem)
      assert.equal("KP = 9\nkp = 3\nKp = 1\n", saved)
    end)
  end)

  describe("in Windows-1252", function()
    local function named()
      return menu.new {
        menu.text { "", key = "name" },
        menu.choice { "", key = "unit", options = { "K", "°C" } },
      }
    end

    it("is read and reported, and a line keeps its bytes until its value changes", function()
      local m, text = named(), 'name = "K\xFCche \x80 \x9F" # gro\xDF\nunit = \xB0C\n'
      local guessed = " is not UTF-8, and was taken for Windows-1252; save the file as UTF-8"
      local problems, saved = round_trip(m, text)
      assert.matches("1: the value of name" .. guessed, problems, 1, true)
      assert.matches("2: the value of unit" .. guessed, problems, 1, true)
      assert.equal(text, saved)
      assert.same({ name = "Küche € Ÿ", unit = "°C" }, m.values)
      m.values.name = "Büro"
      assert.equal('lualcd settings 1\nname = "Büro" # gro\xDF\nunit = \xB0C\n', read(m:save(path) and path))
      assert.same(m.values, named():load(path).values)
    end)

    it("is told from UTF-8 with one stray byte, which is reported and kept", function()
      local m, text = named(), 'name = "K\xFCche Büro"\nunit = "K"\n'
      local problem = "1: the value of name is neither UTF-8 nor Windows-1252; save the file as UTF-8"
      assert.same({ problem, text }, { round_trip(m, text) })
    end)

    it("is told from other code pages, which are reported and kept", function()
      local m, text = named(), 'name = \xCA\xF3\xF5\xED\xFF\nunit = "K"\n'
      local problem = "1: the value of name is neither UTF-8 nor Windows-1252; save the file as UTF-8"
      assert.same({ problem, text }, { round_trip(m, text) })
      assert.equal("", m.values.name)
      text = 'name = "\x95\x5C"\nunit = "K"\n' -- in Shift JIS, a character may end in the byte of a backslash
      assert.same({ problem, text }, { round_trip(m, text) })
    end)
  end)

  describe("for options that are functions", function()
    it("keeps a choice that is not on offer, and says so", function()
      local outputs = {}
      local m = menu.new {
        menu.choice {
          "",
          key = "out",
          options = function()
            return outputs
          end,
        },
      }
      assert.same({ "", "" }, { round_trip(m, "") })
      outputs = { "HDMI" }
      assert.same(
        { '1: out must be one of "HDMI", not "007"', 'out = "007"\n' },
        { round_trip(m, 'out = "007"') }
      )
      assert.same({ "", 'out = "HDMI"\n' }, { round_trip(m, "out = hdmi") })
    end)

    it("applies limits once every value is in", function()
      local m
      m = menu.new {
        menu.number {
          "",
          key = "low",
          max = function()
            return m.values.high
          end,
        },
        menu.number { "", key = "high" },
      }
      assert.same({ "", "low = 5\nhigh = 9\n" }, { round_trip(m, "low = 5\nhigh = 9") })
      local problem, saved = round_trip(m, "low = 5\nhigh = 3")
      assert.matches('^1: low must be a number from .* to 3, not "5"', problem)
      assert.equal("low = 3\nhigh = 3\n", saved)
    end)
  end)

  local function with_secret()
    return menu.new { menu.text { "", key = "pin", length = 4, secret = true } }
  end

  it("gives no secret away in a message", function()
    local m = with_secret()
    assert.equal(
      '1: pin must be UTF-8 text of at most 4 characters, not "****"|2: expected key = value',
      (round_trip(m, "pin = 12345\npin: 1234"))
    )
    m.values.pin = 1234
    assert.matches('not "****"', select(2, pcall(m.save, m, path)), 1, true)
  end)

  describe("has its rights", function()
    local function stat(format, name)
      return process.run(("stat -c %s %s"):format(format, name or path)):match "%S+"
    end

    it("from the file that it replaces", function()
      for _, mode in ipairs { "640", "666", "400" } do
        assert(os.execute(("chmod %s %s"):format(mode, path)))
        os.execute("chown 123:456 2>/dev/null " .. path) -- only root can
        local owner = stat "%u:%g"
        assert(with_secret():save(path))
        assert.same({ mode, owner }, { stat "%a", stat "%u:%g" })
      end
    end)

    it("for its owner alone, from the start, if it is new and holds a secret", function()
      os.remove(path)
      local sync, temporary = core.sync, nil
      finally(function()
        core.sync = sync
      end)
      core.sync = function(name)
        temporary = name == path .. ".new" and stat("%a", name) or temporary
        return sync(name)
      end
      assert(with_secret():save(path))
      assert.same({ "600", "600" }, { temporary, stat "%a" })
    end)

    it("as any new file has, if it holds none", function()
      os.remove(path)
      assert(file.write(path, ""))
      local usual = stat "%a"
      os.remove(path)
      assert(small_menu():save(path))
      assert.equal(usual, stat "%a")
    end)
  end)
end)
