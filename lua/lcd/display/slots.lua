-- Manages the CGRAM slots of one chip, and shares them out again for each update. A glyph is identified by its rows of
-- dots, as a string. So characters with the same shape share a slot, and a character that returns to the screen may
-- find its glyph still loaded.
local class = require "lcd.base.class"
local contest = require "lcd.display.contest"

---A request is one cell whose character needs a glyph. `share` fills in `code`, the character code to send for that
---cell.
---@alias lcd.SlotRequest { row: integer, choices: lcd.Choices, code?: integer }

---A pool is a set of slots (`codes`), the cells that may use those slots (`requests`), and the glyphs that were chosen
---to fill the slots (`glyphs`).
---@alias lcd.SlotPool { codes: integer[], requests: lcd.SlotRequest[], glyphs: string[] }

---@class lcd.Slots
---@field _codes integer[] the character code of each slot
---Maps a slot's code to the row that owns the slot. The table exists only with `keep`, since several programs may then
---each draw their own rows.
---@field _row_of? table<integer, integer>
---@field _loaded table<integer, string> maps a slot's code to the glyph that is loaded in the slot
---@field _used table<integer, integer> maps a slot's code to the number of the last update that showed the slot
---@field _shown table<integer, string> the glyphs that the last update showed, keyed by their slots' codes
---@field _frame integer counts the updates
local Slots = class.new()

---@param codes integer[]
---@param runs? lcd.Run[] the chip's runs of cells; if given, each of their rows owns an equal share of the slots
---@return lcd.Slots
function Slots.new(codes, runs)
  local self = setmetatable({ _codes = codes, _loaded = {}, _used = {}, _shown = {}, _frame = 0 }, Slots)
  self._row_of = runs and {}
  for index, code in ipairs(runs and codes or {}) do
    ---@cast runs -nil
    self._row_of[code] = runs[(index - 1) * #runs // #codes + 1].row
  end
  return self
end

---Collects the slots that these rows may use, and chooses which glyphs get those slots.
---@param requests lcd.SlotRequest[]
---@param rows table<integer, true> the rows whose slots may be used
---@param reserved table<integer, true>
---@return lcd.SlotPool pool, boolean all whether every cell gets its best choice
function Slots:_pool(requests, rows, reserved)
  local codes, on_screen = {}, {}
  for _, code in ipairs(self._codes) do
    if not reserved[code] and (not self._row_of or rows[self._row_of[code]]) then
      codes[#codes + 1] = code
    end
  end
  for _, glyph in pairs(self._shown) do
    on_screen[glyph] = true
  end
  local glyphs, all = contest(requests, #codes, on_screen)
  return { codes = codes, requests = requests, glyphs = glyphs }, all
end

---Makes a separate pool for each row, from the slots that the row owns. Another program can then redraw any one row
---without changing the glyphs in the other rows. Returns nil if any row's glyphs do not fit in that row's slots.
---@param requests lcd.SlotRequest[]
---@param reserved table<integer, true>
---@return lcd.SlotPool[]? pools nil if some row needs more slots than it owns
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

---Picks the free slot that has been unused the longest. A slot that the script has written through d.controller is
---picked only if no other is free.
---@param codes integer[]
---@param user_written table<integer, boolean>
---@return integer code
function Slots:_pick_free(codes, user_written)
  local best, least = nil, math.huge
  for _, code in ipairs(codes) do
    local rank = (self._used[code] or 0) + (user_written[code] and self._frame or 0)
    if not self._shown[code] and rank < least then
      best, least = code, rank
    end
  end
  return best --[[@as integer]]
end

---Gives each of the pool's glyphs a slot, and each request its code. A glyph that is already loaded keeps its slot,
---and the other glyphs get free slots.
---@param pool lcd.SlotPool
---@param user_written table<integer, boolean>
function Slots:_fill(pool, user_written)
  local held, assigned = {}, {}
  local function take(code, glyph)
    assigned[glyph], self._shown[code], self._loaded[code], self._used[code] = code, glyph, glyph, self._frame
  end
  for _, code in ipairs(pool.codes) do
    held[self._loaded[code] or false] = code
  end
  for _, glyph in ipairs(pool.glyphs) do
    if held[glyph] then
      take(held[glyph], glyph)
    end
  end
  for _, glyph in ipairs(pool.glyphs) do
    take(assigned[glyph] or self:_pick_free(pool.codes, user_written), glyph)
  end
  for _, request in ipairs(pool.requests) do
    local choices = request.choices
    for index = #choices, 1, -1 do
      -- The loop goes from the worst choice, a ROM code, to the best. Each glyph that has a slot overwrites
      -- `request.code`, so the best such glyph wins.
      request.code = assigned[choices[index]] or request.code or choices[index] --[[@as integer]]
    end
  end
end

---Shares out the slots for one update. Each request's `code` is set to the best of its choices that got a slot, or
---else to its ROM code.
---@param requests lcd.SlotRequest[] in reading order
---@param rows table<integer, true> the rows that this program draws
---@param reserved table<integer, true> slots that must not change, because d:raw has put their codes on the screen
---@param written integer bit n is set if the script wrote to CGRAM addresses 8n to 8n + 7 through d.controller
---@return table<integer, string> glyphs the glyphs that must be in CGRAM, keyed by their slots' codes
function Slots:share(requests, rows, reserved, written)
  local user_written, own_bits = {}, (1 << 8 // #self._codes) - 1
  for _, code in ipairs(self._codes) do
    user_written[code] = written >> code & own_bits ~= 0
    if user_written[code] or reserved[code] then
      self._loaded[code] = nil
    end
  end
  ---@type lcd.SlotPool[]
  local pools = self._row_of and self:_pools_by_row(requests, reserved)
    or { (self:_pool(requests, rows, reserved)) }
  self._frame, self._shown = self._frame + 1, {}
  for _, pool in ipairs(pools) do
    self:_fill(pool, user_written)
  end
  return self._shown
end

return Slots
