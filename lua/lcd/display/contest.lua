-- Chooses which glyphs get a CGRAM slot when there are too few slots. A character whose glyph gets none is shown in a
-- worse way, such as "e" for "é", and its loss says how much worse (see lcd.Choices). The glyph whose absence causes
-- the smallest loss is dropped, again and again, until the rest fit.

-- The loss of a glyph that is already on the screen is multiplied by this. So a new glyph must matter much more to
-- take its slot, which keeps the picture from changing back and forth.
local ON_SCREEN_WEIGHT = 2

---@param requests lcd.SlotRequest[]
---@return string[] glyphs the first choice of each request, without repeats, in reading order
---@return table<string, true> seen the same glyphs, as a set
---@return table<lcd.Choices, integer> cells by a character's choices, the number of cells that show the character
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
---@param candidates table<string, true>
---@return integer index of the first choice, at `from` or later, that is a candidate or else the final ROM code
local function first_possible(choices, from, candidates)
  while from < #choices and not candidates[choices[from]] do
    from = from + 1
  end
  return from
end

---Works out what would be lost if each glyph were dropped. One glyph can stand in for another, as и does for й, so
---the losses depend on which glyphs are still candidates.
---@param cells table<lcd.Choices, integer>
---@param candidates table<string, true>
---@return table<string, integer> most by glyph, the largest loss of any one character
---@return table<string, integer> total by glyph, the sum of the losses of all cells
local function losses(cells, candidates)
  local most, total = {}, {}
  for choices, count in pairs(cells) do
    local shown = first_possible(choices, 1, candidates)
    if shown < #choices then
      local glyph = choices[shown]
      local loss = choices.losses[first_possible(choices, shown + 1, candidates)] - choices.losses[shown]
      most[glyph], total[glyph] = math.max(most[glyph] or 0, loss), (total[glyph] or 0) + loss * count
    end
  end
  return most, total
end

---@param glyphs string[]
---@param cells table<lcd.Choices, integer>
---@param candidates table<string, true>
---@param on_screen table<string, true>
---@return integer index of the glyph to drop: the smallest loss, then the smallest total, then the last in the list
local function weakest(glyphs, cells, candidates, on_screen)
  local most, total = losses(cells, candidates)
  local worst, least = nil, math.huge
  for index, glyph in ipairs(glyphs) do
    -- The 0.5 makes a glyph on the screen win a tie.
    local loss = on_screen[glyph] and most[glyph] * ON_SCREEN_WEIGHT + 0.5 or most[glyph]
    if loss < least or loss == least and total[glyph] <= total[glyphs[worst]] then
      worst, least = index, loss
    end
  end
  return worst --[[@as integer]]
end

---@param requests lcd.SlotRequest[]
---@param room integer the number of free slots
---@param on_screen table<string, true> the glyphs that are on the screen
---@return string[] winners in reading order
---@return boolean all whether there was room for every glyph
return function(requests, room, on_screen)
  local glyphs, candidates, cells = tally(requests)
  local all = #glyphs <= room
  while #glyphs > room do
    candidates[table.remove(glyphs, weakest(glyphs, cells, candidates, on_screen))] = nil
  end
  return glyphs, all
end
