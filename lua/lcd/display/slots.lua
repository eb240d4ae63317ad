-- One chip's CGRAM slots, shared out anew for each frame. Glyphs are known by their rows, so characters that
-- look alike share a slot, and one that comes back finds its glyph still there.
local class = require "lcd.base.class"
local contest = require "lcd.display.contest"

---A cell whose character wants a glyph. `code` is the answer.
---@alias lcd.SlotRequest { row: integer, choices: lcd.Choices, code?: integer }

---Slots, and the glyphs that they are to hold for some cells.
---@alias lcd.SlotPool { codes: integer[], requests: lcd.SlotRequest[], glyphs: string[] }

---@class lcd.Slots
---@field _codes integer[] the character code of each slot
---@field _row_of? table<integer, integer> by code, the row that owns the slot, where programs share the display
---@field _holder table<integer, string> by code
---@field _used table<integer, integer> by code, the frame that last used it
---@field _shown table<integer, string> by code, the glyphs of the last frame
---@field _frame integer
local Slots = class.new()

---@param codes integer[]
---@param runs? lcd.Run[] the chip's, if their rows are to own equal parts of the slots
---@return lcd.Slots
function Slots.new(codes, runs)
  local self = setmetatable({ _codes = codes, _holder = {}, _used = {}, _shown = {}, _frame = 0 }, Slots)
  self._row_of = runs and {}
  for index, code in ipairs(runs and codes or {}) do
    ---@cast runs -nil
    self._row_of[code] = runs[(index - 1) * #runs // #codes + 1].row
  end
  return self
end

---@param requests lcd.SlotRequest[]
---@param rows table<integer, true> whose slots may be used
---@param reserved table<integer, true>
---@return lcd.SlotPool pool, boolean all whether every cell gets its best choice
function Slots:_pool(requests, rows, reserved)
  local codes, holders = {}, {}
  for _, code in ipairs(self._codes) do
    if not reserved[code] and (not self._row_of or rows[self._row_of[code]]) then
      codes[#codes + 1] = code
    end
  end
  for _, glyph in pairs(self._shown) do
    holders[glyph] = true
  end
  local glyphs, all = contest(requests, #codes, holders)
  return { codes = codes, requests = requests, glyphs = glyphs }, all
end

---If every row's glyphs fit in that row's own slots, they go there, so that a later program may take over any row.
---@param requests lcd.SlotRequest[]
---@param reserved table<integer, true>
---@return lcd.SlotPool[]? pools nil if some row needs more
function Slots:_pools_by_row(requests, reserved)
  local by_row, pools = {}, {}
  for _, request in ipairs(requests) do
    by_row[request.row] = by_row[request.row] or {}
    table.insert(by_row[request.row], request)
  end
  for row, own in pairs(by_row) do
    local pool, all = self:_pool(own, { [row] = true }, reserved)
    if not all then
      return nil
    end
    pools[#pools + 1] = pool
  end
  return pools
end

---@param codes integer[]
---@param users table<integer, boolean>
---@return integer code of the slot that has been unused the longest; one that the user wrote only if no other is free
function Slots:_free(codes, users)
  local best, least = nil, math.huge
  for _, code in ipairs(codes) do
    local rank = (self._used[code] or 0) + (users[code] and self._frame or 0)
    if not self._shown[code] and rank < least then
      best, least = code, rank
    end
  end
  return best --[[@as integer]]
end

---A glyph that a slot still holds stays there, and the others get what is free.
---@param pool lcd.SlotPool
---@param users table<integer, boolean>
function Slots:_fill(pool, users)
  local held, assigned = {}, {}
  local function take(code, glyph)
    assigned[glyph], self._shown[code], self._holder[code], self._used[code] = code, glyph, glyph, self._frame
  end
  for _, code in ipairs(pool.codes) do
    held[self._holder[code] or false] = code
  end
  for _, glyph in ipairs(pool.glyphs) do
    if held[glyph] then
      take(held[glyph], glyph)
    end
  end
  for _, glyph in ipairs(pool.glyphs) do
    take(assigned[glyph] or self:_free(pool.codes, users), glyph)
  end
  for _, request in ipairs(pool.requests) do
    local choices = request.choices
    for index = #choices, 1, -1 do
      -- The last choice is a ROM code.
      request.code = assigned[choices[index]] or request.code or choices[index] --[[@as integer]]
    end
  end
end

---Sets each request's code to that of its best choice that has a slot.
---@param requests lcd.SlotRequest[] in reading order
---@param rows table<integer, true> those that this program draws
---@param reserved table<integer, true> slots that raw codes show
---@param written integer bit n is set if the user has written the 8 bytes of CGRAM from 8n
---@return table<integer, string> glyphs by code
function Slots:share(requests, rows, reserved, written)
  local users, own_bits = {}, (1 << 8 // #self._codes) - 1
  for _, code in ipairs(self._codes) do
    users[code] = written >> code & own_bits ~= 0
    if users[code] or reserved[code] then
      self._holder[code] = nil
    end
  end
  ---@type lcd.SlotPool[]
  local pools = self._row_of and self:_pools_by_row(requests, reserved)
    or { (self:_pool(requests, rows, reserved)) }
  self._frame, self._shown = self._frame + 1, {}
  for _, pool in ipairs(pools) do
    self:_fill(pool, users)
  end
  return self._shown
end

return Slots
