-- Checks the options of a source on GPIO lines, and claims the lines.
local Bank = require "lcd.input.bank"
local Presses = require "lcd.input.presses"
local Sampled = require "lcd.input.sampled"
local check = require "lcd.base.check"
local core = require "lcd.core"
local gpio = require "lcd.wiring.gpio"
local options = require "lcd.base.options"
local wires = require "lcd.wiring.wires"

local contacts = {}

contacts.MOST_LINES = 32
contacts.SETTLE = 50e-6 -- seconds for a weak pull-up to charge the cable

---The options of every source on GPIO lines.
contacts.RULES =
  options.merge(Presses.RULES, { chip = gpio.check_chip, active = options.one_of(check.set "low high") })

---@param given any
---@return table wiring
function contacts.as_table(given)
  if type(given) == "string" then
    return require("lcd.base.option_string").parse(given)
  end
  return check.that(type(given) == "table", given, "the wiring", "a table or a string")
end

---What a source needs of its inputs, whether they have interrupts or are sampled.
---@class lcd.input.Inputs
---@field get fun(self): integer?, string?, integer?
---@field edges fun(self, now: number): lcd.core.Edge[]?, string?, integer?
---@field descriptors fun(self): integer[]
---@field deadline fun(self): number?
---@field close fun(self)

---@class lcd.input.Claim
---@field name string the source's kind and its lines, for messages
---@field inputs lcd.input.Inputs
---@field outputs? lcd.input.Bank
---@field active integer a bit for each input that is active at the start
---@field all_active boolean

---@param kind string
---@param given lcd.input.Options
---@param lines lcd.Wire[] inputs, then outputs
---@param input_count integer
---@return lcd.input.Claim? claim, string? message, integer? errno
function contacts.claim(kind, given, lines, input_count)
  local active_low = given.active ~= "high"
  wires.check(lines)
  local places, message, errno = wires.find(lines, given.chip)
  if not places then
    return nil, message, errno
  end
  local claim = { name = ("%s on %s"):format(kind, wires.describe(places)) }
  local inputs, rows = { table.unpack(places, 1, input_count) }, { table.unpack(places, input_count + 1) }
  -- Drivers refuse edges with many different errors, so any failure is worth a request without them. Then all
  -- inputs are sampled, since a sampled change cannot be put in order among edges that the kernel has timed.
  local with_edges = Bank.open(inputs, { active_low = active_low, edges = true })
  claim.inputs = with_edges
  if not with_edges then
    claim.inputs, message, errno = Bank.open(inputs, { active_low = active_low })
  end
  if not message and rows[1] then
    claim.outputs, message, errno = Bank.open(rows, { active_low = active_low, driven = true })
  end
  if not message then
    core.sleep(contacts.SETTLE)
    claim.active, message, errno = claim.inputs:get()
  end
  if message then
    for _, held in ipairs { claim.inputs, claim.outputs } do
      held:close()
    end
    return wires.explain(places, message, errno --[[@as integer]])
  end
  claim.inputs = with_edges or Sampled.new(claim.inputs --[[@as lcd.input.Bank]], input_count, claim.active)
  claim.all_active = claim.active == (1 << input_count) - 1
  return claim
end

---Some drivers take a request for a bias and do nothing. This is the only sign of it that a program gets.
---@param claim lcd.input.Claim
function contacts.warn_if_floating(claim)
  if claim.all_active then
    local advice = "every input is active; if no key is down, the chip does not pull them: fit resistors"
    warn("lcd: ", check.printable(claim.name), ": ", advice)
  end
end

return contacts
