-- Chooses which glyphs get a CGRAM slot when there are too few slots. A character whose glyph gets no slot is shown in
-- a worse way, such as "e" for "é". The *loss* is a score of how much worse the character then looks (see lcd.Choices).
-- Glyphs are dropped one at a time until the rest fit. Each time, the glyph whose absence causes the smallest loss is
-- dropped.

-- The loss of a glyph that is already on the screen is multiplied by this weight. A new glyph must then matter much
-- more than the old glyph to win its slot, which stops characters from flickering between two shapes.
local ON_SCREEN_WEIGHT = 2

---@param requests lcd.SlotRequest[]
---@return string[] glyphs the first choice of each request, without repeats, in reading order
---@return table<string, true> seen the same glyphs, as a set
---@return table<lcd.Choices, integer> cells the number of cells that show each character, keyed by its choices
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

---Finds the first of a character's choices, from the index `from` on, that is a glyph in `candidates`. If there is
---none, it gives the last choice, which is a ROM code.
---@param choices lcd.Choices
---@param from integer
---@param candidates table<string, true>
---@return integer index
local function first_possible(choices, from, candidates)
  while from < #choices and not candidates[choices[from]] do
    from = from + 1
  end
  return from
end

---Works out, for each glyph, the loss that dropping it would cause. A dropped glyph may be replaced by another glyph,
---as й is by и. So the losses depend on `candidates`, the glyphs that have not been dropped yet.
---@param cells table<lcd.Choices, integer>
---@param candidates table<string, true>
---@return table<string, integer> most for each glyph, the largest loss among the characters that use it
---@return table<string, integer> total for each glyph, the sum of the losses of all cells that use it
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

---Picks the glyph to drop: the glyph whose worst-hit character would have the smallest loss. In a tie, the glyph with
---the smaller total loss over all cells is dropped. If the totals are equal too, the later glyph in `glyphs` is
---dropped.
---@param glyphs string[]
---@param cells table<lcd.Choices, integer>
---@param candidates table<string, true>
---@param on_screen table<string, true>
---@return integer index of the glyph in `glyphs`
local function weakest(glyphs, cells, candidates, on_screen)
  local most, total = losses(cells, candidates)
  local worst, least = nil, math.huge
  for index, glyph in ipairs(glyphs) do
    -- Adding 0.5 breaks ties: of two glyphs with equal losses, the glyph that is already on the screen is kept.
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
---@return string[] winners the glyphs that get a slot, in reading order
---@return boolean all whether there was room for every glyph
return function(requests, room, on_screen)
  local glyphs, candidates, cells = tally(requests)
  local all = #glyphs <= room
  while #glyphs > room do
    candidates[table.remove(glyphs, weakest(glyphs, cells, candidates, on_screen))] = nil
  end
  return glyphs, all
end
