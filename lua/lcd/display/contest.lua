-- Which glyphs get a slot when there are too few: those whose characters would lose most without one.

-- A glyph that is on the screen gives way only to one that would lose more than this many times as much, which keeps
-- the picture steady.
local HOLDERS_ADVANTAGE = 2

---@param requests lcd.SlotRequest[]
---@return string[] glyphs the best choice of each, without repeats, in reading order
---@return table<string, true> seen the same as a set
---@return table<lcd.Choices, integer> cells how many show each character
local function tally(requests)
  local glyphs, seen, cells = {}, {}, {}
  for _, request in ipairs(requests) do
    local choices = request.choices
    cells[choices] = (cells[choices] or 0) + 1
    if not seen[choices[1]] then
      glyphs[#glyphs + 1], seen[choices[1]] = choices[1], true
    end
  end
  return glyphs, seen, cells
end

---@param choices lcd.Choices
---@param from integer
---@param running table<string, true>
---@return integer index of the first choice from there on that is still possible
local function possible(choices, from, running)
  while from < #choices and not running[choices[from]] do
    from = from + 1
  end
  return from
end

---One glyph can stand in for another, as и does for й, so the losses depend on which glyphs are still in the contest.
---@param cells table<lcd.Choices, integer>
---@param running table<string, true>
---@return table<string, integer> most by glyph, the most that one character would lose without it
---@return table<string, integer> total by glyph, the loss of all cells together
local function losses(cells, running)
  local most, total = {}, {}
  for choices, count in pairs(cells) do
    local shown = possible(choices, 1, running)
    if shown < #choices then
      local glyph = choices[shown]
      local loss = choices.losses[possible(choices, shown + 1, running)] - choices.losses[shown]
      most[glyph], total[glyph] = math.max(most[glyph] or 0, loss), (total[glyph] or 0) + loss * count
    end
  end
  return most, total
end

---@param glyphs string[]
---@param cells table<lcd.Choices, integer>
---@param running table<string, true>
---@param holders table<string, true>
---@return integer index of the glyph that is missed least; of equal ones, the last
local function weakest(glyphs, cells, running, holders)
  local most, total = losses(cells, running)
  local worst, least = nil, math.huge
  for index, glyph in ipairs(glyphs) do
    local loss = holders[glyph] and most[glyph] * HOLDERS_ADVANTAGE + 0.5 or most[glyph] -- a holder wins a tie
    if loss < least or loss == least and total[glyph] <= total[glyphs[worst]] then
      worst, least = index, loss
    end
  end
  return worst --[[@as integer]]
end

---@param requests lcd.SlotRequest[]
---@param room integer slots
---@param holders table<string, true> the glyphs that are on the screen
---@return string[] winners in reading order
---@return boolean all whether there was room for every glyph
return function(requests, room, holders)
  local glyphs, running, cells = tally(requests)
  local all = #glyphs <= room
  while #glyphs > room do
    running[table.remove(glyphs, weakest(glyphs, cells, running, holders))] = nil
  end
  return glyphs, all
end
