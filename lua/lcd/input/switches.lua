-- Reads buttons and rotary encoders. Each contact has a GPIO line of its own, and the keys are decoded from the edges
-- on those lines.
local Presses = require "lcd.input.presses"
local check = require "lcd.base.check"
local contacts = require "lcd.input.contacts"
local options = require "lcd.base.options"

local switches = {}

local ENCODER_RULES = options.merge(contacts.RULES, options.later "a b press", {
  transitions = function(value, name)
    return check.that(value == 1 or value == 2 or value == 4, value, name, "1, 2 or 4")
  end,
})

---Makes a decoder for a knob's two lines, a and b. Call the decoder with each edge. It returns "cw" or "ccw" when the
---knob reaches a detent (a click). No debouncing is needed, because a bounce counts as one step forwards and one step
---back, which cancel out.
---@param a boolean whether line a is active at the start
---@param b boolean
---@param transitions integer edges from one detent to the next
---@return fun(is_a: boolean, active: boolean): string?
local function quadrature(a, b, transitions)
  local steps = (a == b or transitions == 1) and 0 or a and 1 or -1 -- a knob may be between two detents at the start
  return function(is_a, active)
    if is_a and active ~= a then
      a, steps = active, steps + (active ~= b and 1 or -1)
    elseif not is_a and active ~= b then
      b, steps = active, steps + (active == a and 1 or -1)
    end
    if math.abs(steps) == transitions then
      local key = steps > 0 and "cw" or "ccw"
      steps = 0
      return key
    end
  end
end

---@param kind string
---@param wiring table
---@param names string[] the buttons' keys
---@param lines lcd.Wire[] a line for each button, then an encoder's a and b
---@param given_renames? lcd.input.Renames
---@return lcd.input.Source source
local function open(kind, wiring, names, lines, given_renames)
  local presses = Presses.new(names, wiring, given_renames, kind == "encoder")
  local claim = contacts.claim(kind, wiring, lines, #lines)
  local transitions = wiring.transitions or 4
  if #names > 0 or transitions == 4 then -- with 1 or 2 transitions, a knob at rest can have both lines active
    contacts.warn_if_floating(claim)
  end
  local function was_active(line)
    return claim.active >> line - 1 & 1 == 1
  end
  for line = 1, #names do
    presses:level(line, was_active(line), 0)
  end
  local turn = quadrature(was_active(#names + 1), was_active(#names + 2), transitions)

  local function poll(emit, now)
    for _, edge in ipairs(claim.inputs:edges(now)) do
      presses:advance(edge.time, emit)
      if names[edge.line] then
        presses:edge(edge.line, edge.active, edge.time)
      else
        local key = turn(edge.line == #names + 1, edge.active)
        -- Ignore turns while a press of the knob has yet to give its key. A knob easily turns by accident when it is
        -- pushed, and such a turn would move a menu's focus just before the `select` arrived.
        if key and not (names[1] and presses:is_undecided(1, edge.time)) then
          emit(key)
        end
      end
    end
    presses:advance(now, emit)
  end

  return contacts.source(claim, presses.renames, poll, function()
    local due, sample = presses:deadline(), claim.inputs:deadline()
    return due and sample and math.min(due, sample) or due or sample
  end)
end

---@param given any
---@param given_renames? lcd.input.Renames
---@return lcd.input.Source source
function switches.buttons(given, given_renames)
  given = contacts.as_table(given)
  local names, lines, rules = {}, {}, options.merge(contacts.RULES)
  for name in pairs(given) do
    if name == "transitions" then
      check.raise "transitions is an option of encoders, not of buttons"
    elseif not rules[name] then
      names[#names + 1] = check.that(type(name) == "string", name, "a button", "given as name = line")
      rules[name] = options.any
    end
  end
  check.integer(#names, "the number of buttons", 1, contacts.MOST_LINES)
  table.sort(names)
  for index, name in ipairs(names) do
    lines[index] = { role = "button " .. check.quote(name), line = given[name] }
  end
  return open("buttons", options.check(given, "option", rules), names, lines, given_renames)
end

---@param given any
---@param given_renames? lcd.input.Renames
---@return lcd.input.Source source
function switches.encoder(given, given_renames)
  given = contacts.as_table(given)
  local usual = { long_press = not given.autorepeat } -- with only a knob, a long press is the only way to go back
  local wiring = options.check(options.merge(usual, given), "option", ENCODER_RULES)
  local names, lines = {}, { { role = "a", line = wiring.a }, { role = "b", line = wiring.b } }
  if wiring.press ~= nil then
    names[1] = "select"
    table.insert(lines, 1, { role = "press", line = wiring.press })
  end
  return open("encoder", wiring, names, lines, given_renames)
end

return switches
