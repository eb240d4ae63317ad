-- The code that buttons, encoders and keypads share: it checks their options, and claims their GPIO lines.
local Bank = require "lcd.input.bank"
local Presses = require "lcd.input.presses"
local Sampled = require "lcd.input.sampled"
local check = require "lcd.base.check"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local gpio = require "lcd.wiring.gpio"
local options = require "lcd.base.options"
local source = require "lcd.input.source"
local wires = require "lcd.wiring.wires"

local contacts = {}

contacts.MOST_LINES = 32
contacts.SETTLE = 50e-6 -- seconds to wait before reading a line, because a weak pull-up raises its level slowly

---The rules for the options that buttons, encoders and keypads all accept.
contacts.RULES =
  options.merge(Presses.RULES, { chip = gpio.check_chip, active = options.one_of(check.set "low high") })

---Accepts a source's options as a table, or as a string such as "up=16 down=20".
---@param given any
---@return table wiring
function contacts.as_table(given)
  if type(given) == "string" then
    local parsed = require("lcd.base.option_string").parse(given)
    parsed.select = tonumber(parsed.select) or parsed.select -- the parser leaves `select` as text, but it is a line
    return parsed
  end
  return check.that(type(given) == "table", given, "the wiring", "a table or a string")
end

---The GPIO lines that one source has claimed.
---@class lcd.input.Claim
---@field name string the source's kind and its lines, for messages
---@field inputs lcd.input.Bank a Sampled bank, if the lines have no interrupt
---@field outputs? lcd.input.Bank
---@field active integer a bit for each input that is active at the start
---@field all_active boolean

---@param claim table each bank is stored here as soon as it is open, so that the caller can close it after a failure
---@param places lcd.Place[] inputs, then outputs
---@param input_count integer
---@param active_low boolean
local function open_banks(claim, places, input_count, active_low)
  local inputs, rows = { table.unpack(places, 1, input_count) }, { table.unpack(places, input_count + 1) }
  -- First ask the kernel to report the inputs' edges. If that fails with any error (drivers differ), request the inputs
  -- again without edges, and poll them. All the inputs are polled, even if only one lacks an interrupt. A polled change
  -- has no exact time, so it could not be sorted among the kernel's edges.
  local with_edges = Bank.open(inputs, { active_low = active_low, edges = true })
  claim.inputs = with_edges or failure.assert(Bank.open(inputs, { active_low = active_low }))
  claim.outputs = rows[1] and failure.assert(Bank.open(rows, { active_low = active_low, driven = true }))
  core.sleep(contacts.SETTLE)
  claim.active = claim.inputs:get()
  claim.inputs = with_edges or Sampled.new(claim.inputs, input_count, claim.active)
  claim.all_active = claim.active == (1 << input_count) - 1
end

---Checks the lines, finds their chips and claims the lines. It raises a failure if a line cannot be claimed.
---@param kind string "buttons", "encoder" or "keypad"
---@param given lcd.input.Options
---@param lines lcd.Wire[] inputs, then outputs
---@param input_count integer
---@return lcd.input.Claim
function contacts.claim(kind, given, lines, input_count)
  wires.check(lines)
  local places = wires.find(lines, given.chip)
  local claim = { name = ("%s on %s"):format(kind, wires.describe(places)) }
  local _, message, errno = failure.catch(open_banks, claim, places, input_count, given.active ~= "high")
  if message then
    for _, held in ipairs { claim.inputs, claim.outputs } do
      held:close()
    end
    failure.raise(wires.explain(places, message, errno), errno)
  end
  return claim
end

---Warns if every input reads as active, which suggests that the inputs are floating. Some drivers accept a request for
---a pull-up but ignore it, and this check is the only way to notice such a driver.
---@param claim lcd.input.Claim
function contacts.warn_if_floating(claim)
  if claim.all_active then
    local advice = "every input is active; if no key is down, the chip does not pull them: fit resistors"
    warn("lcd: ", check.printable(claim.name), ": ", advice)
  end
end

---Makes the source that owns the claimed lines. `poll` and `deadline` are as in lcd.input.Decoder.
---@param claim lcd.input.Claim
---@param new_names lcd.input.Renames
---@param poll fun(emit: lcd.input.Emit, now: number)
---@param deadline fun(): number?
---@return lcd.input.Source
function contacts.source(claim, new_names, poll, deadline)
  return source {
    name = claim.name,
    descriptors = claim.inputs:descriptors(),
    handles = { claim.inputs, claim.outputs },
    renames = new_names,
    poll = poll,
    deadline = deadline,
  }
end

return contacts
