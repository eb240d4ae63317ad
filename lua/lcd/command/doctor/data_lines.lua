-- Finds a data line of a parallel module that is stuck, or two that are swapped.
--
-- Writing bytes and reading them back is not enough. Two swapped lines swap the bits back again on reading, and a
-- faulty line garbles the instructions as well as the data. So this file runs a fixed series of transfers, the probe,
-- on the real module. It then runs the probe on virtual modules, one for each possible fault. The fault whose answers
-- best match the real module's is reported.
local lcd = require "lcd"
local open = require "lcd.command.open_display"

local PATTERN = require("lcd.command.doctor.ram").pattern(160, 0xFF, 0)
-- The timing for the probe. A faulty line can turn any instruction into a slow instruction, such as "clear". So every
-- strobe lasts as long as the slowest instruction. The busy flag is not read, since D7 may be the faulty line.
local SLOW = { character = { pulse_us = 6300, poll_us = 0 }, graphic = { pulse_us = 60, poll_us = 0 } }

---Returns the number of data lines that are wired to the module.
---@param request lcd.Request
---@return 4|8
local function data_lines(request)
  local settings = type(request.options.virtual) == "table" and request.options.virtual or {}
  local eight = request.lines and request.lines.d0 or not request.lines and settings.bits == 8
  return (eight or request.model.kind == "graphic") and 8 or 4
end

---Writes a pattern to the RAM. Then, at each of several addresses, it reads five bytes and the chip's status. Returns
---everything that it read, as one string.
---@param display lcd.Character|lcd.Graphic
---@return string answers
local function probe(display)
  local controller, answers = display.controller, {}
  local point = controller.set_ddram_address or controller.set_column
  point(controller, 0)
  -- The pattern is twice the size of the RAM. A garbled instruction may have switched the chip's bus from 8 bits to 4,
  -- so that each byte takes two writes. The pattern then still fills the RAM.
  controller:write(display.kind == "character" and PATTERN or PATTERN:sub(1, 128))
  for _, address in ipairs { 0, 1, 2, 4, 8, 16, 32 } do
    point(controller, address)
    answers[#answers + 1] = controller:read(5) or ("?"):rep(5)
    local status = controller:status() or {}
    local flags = (status.busy and 128 or 0) | (status.on and 32 or 0) | (status.resetting and 16 or 0)
    answers[#answers + 1] = string.char(flags | (status.address or 0))
  end
  return table.concat(answers)
end

---@param request lcd.Request
---@return { text?: string, stuck?: table, swap?: string[] }[] faults the first entry is empty: a healthy module
local function possible_faults(request)
  local faults = { {} }
  for bit = data_lines(request) == 8 and 0 or 4, 7 do
    for level, word in pairs { [0] = "low", "high (or not connected)" } do
      faults[#faults + 1] = { text = ("D%d is stuck %s"):format(bit, word), stuck = { ["d" .. bit] = level } }
    end
    for other = bit + 1, 7 do
      faults[#faults + 1] =
        { text = ("D%d and D%d are swapped"):format(bit, other), swap = { "d" .. bit, "d" .. other } }
    end
  end
  return faults
end

---Runs the probe on a virtual module that has this fault, and compares the result with the real module's `answers`. RAM
---starts with random contents, so some bytes of the result are random. To find those bytes, the probe is run with three
---different seeds, and any byte that differs between the runs is ignored.
---@param request lcd.Request
---@param fault table
---@param answers string
---@return integer agreements, integer contradictions
local function compare(request, fault, answers)
  local predicted = {}
  for seed = 1, 3 do
    local settings =
      { live = false, bits = data_lines(request), seed = 100 + seed, stuck = fault.stuck, swap = fault.swap }
    local options =
      { read = true, timing = SLOW[request.model.kind], select = request.options.select, virtual = settings }
    local display <close> = assert(lcd.open(request.model, options))
    predicted[seed] = probe(display --[[@as lcd.Character|lcd.Graphic]])
  end
  local agreements, contradictions = 0, 0
  for i = 1, #answers do
    local byte = predicted[1]:byte(i)
    if byte == predicted[2]:byte(i) and byte == predicted[3]:byte(i) then
      agreements = agreements + (byte == answers:byte(i) and 1 or 0)
      contradictions = contradictions + (byte == answers:byte(i) and 0 or 1)
    end
  end
  return agreements, contradictions
end

---Names the faults that fit the module's answers best. Returns nil if the answers are those of a healthy module.
---@param request lcd.Request
---@param answers string
---@return string? problem
local function diagnose(request, answers)
  local suspects, best = {}, 0
  for _, fault in ipairs(possible_faults(request)) do
    local agreements, contradictions = compare(request, fault, answers)
    local score = agreements - 4 * contradictions
    if not fault.text and contradictions == 0 then
      return nil
    elseif fault.text and score >= best and score > 0 then
      suspects, best = score == best and suspects or {}, score
      suspects[#suspects + 1] = fault.text
    end
  end
  return suspects[1] and table.concat(suspects, ", or ")
    or "the answers fit no single fault of a data line; check the power, RS, R/W, E and the selects"
end

---@param request lcd.Request
---@return string? problem
return function(request)
  local display <close>, message = open(request, { keep = false, timing = SLOW[request.model.kind] })
  return message or diagnose(request, probe(display --[[@as lcd.Character|lcd.Graphic]]))
end
