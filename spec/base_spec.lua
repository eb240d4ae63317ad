local check = require "lcd.base.check"
local class = require "lcd.base.class"
local module = require "spec.support.module"

describe("a value in a message", function()
  it("is cut after 40 characters, and never inside one", function()
    assert.equal('"' .. ("温"):rep(14) .. '"', check.quote(("温"):rep(14)))
    assert.equal('"' .. ("温"):rep(40) .. '..."', check.quote(("温"):rep(41)))
  end)

  it("cannot control a terminal", function()
    assert.equal([["a\x1B[2J\xC2\x9B2J"]], check.quote "a\27[2J\u{9B}2J")
  end)
end)

describe("a guarded class", function()
  local Parent = class.new()
  function Parent:name()
    return self.own
  end
  Parent.close = Parent.name
  class.guard(Parent, "parent", "p:name()")
  local Heir = class.guard(class.new(Parent), "heir", "h:name()")

  it("serves its heirs, and no other value", function()
    assert.equal("mine", setmetatable({ own = "mine" }, Heir):name())
    assert.is_false(class.is(setmetatable({}, Parent), Heir))
    for _, value in ipairs { "text", {}, io.stdin, false } do
      module.raises("with a colon, as in p:name()", function()
        Heir.name(value)
      end)
    end
  end)

  it("allows only close once it is closed", function()
    local closed = setmetatable({ own = "mine", _closed = true }, Heir)
    assert.equal("mine", closed:close())
    module.raises("the heir is closed", function()
      closed:name()
    end)
  end)
end)

it("a lack of memory is passed on where another error would only be noted", function()
  local attempt = require "lcd.base.attempt"
  assert.same({ false, "other" }, { attempt(error, "other", 0) })
  assert.same({ false, "not enough memory" }, { pcall(attempt, error, "not enough memory", 0) })
end)

describe("lcd.core", function()
  local core = require "lcd.core"

  it("has a number for each errno that the library names", function()
    local names = require("spec.support.process").run [[grep -rhoE 'errno\.E[A-Z]+' lua | sort -u]]
    assert.matches("ENOENT", names)
    for name in names:gmatch "%u+" do
      assert.is_number(core.errno[name], name)
    end
  end)

  it("sleeps for no less than it is told to, and leaves the processor meanwhile", function()
    local function sleeps()
      local status <close> = assert(io.open "/proc/self/status")
      return tonumber(status:read("a"):match "\nvoluntary_ctxt_switches:%s+(%d+)")
    end
    local before, tries = sleeps(), 0
    repeat -- on a busy machine, a wait may be over before the process has had the turn to sleep
      local start = core.now()
      core.sleep(0.005)
      assert.is_true(core.now() - start >= 0.005)
      tries = tries + 1
    until sleeps() > before or tries == 20
    assert.is_true(sleeps() > before)
  end)

  it("reports a GPIO chip that is not there, for inputs too", function()
    local _, _, errno = core.contacts("/nonexistent/gpiochip0", "spec", { active_low = true }, 1)
    assert.equal(core.errno.ENOENT, errno)
  end)
end)
