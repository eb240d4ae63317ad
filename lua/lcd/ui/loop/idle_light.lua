-- Dims the backlight of a loop's display while nobody presses a key.
local class = require "lcd.base.class"

local NEVER = require("lcd.base.time").NEVER

---@class lcd.ui.IdleLight
---@field due number the time at which to dim; infinite while already dimmed, or if the loop has no `dim` option
---@field _display lcd.Display
---@field _after number
---@field _level number
---@field _dimmed boolean
local IdleLight = class.new()

---@param display lcd.Display
---@param dim? { after: number, to: number }
---@param now number
---@return lcd.ui.IdleLight
function IdleLight.new(display, dim, now)
  dim = dim or { after = NEVER }
  local self =
    { _display = display, _after = dim.after, _level = dim.to, _dimmed = false, due = now + dim.after }
  return setmetatable(self, IdleLight)
end

---Ends any dimming, which restores the backlight to the level that the program has set. Also restarts the countdown to
---the next dimming.
---@param now number
---@return boolean was_dimmed
function IdleLight:wake(now)
  local was_dimmed = self._dimmed
  self._dimmed, self.due = false, now + self._after
  if was_dimmed and not self._display._closed then
    self._display:_dim()
  end
  return was_dimmed
end

---@param now number
function IdleLight:update(now)
  if now >= self.due then
    self._dimmed, self.due = true, NEVER
    self._display:_dim(self._level)
  end
end

return IdleLight
