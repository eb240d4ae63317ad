-- Stands in for the controller of a display whose picture goes to the program's `output` function.
local class = require "lcd.base.class"
local core = require "lcd.core"

---@class lcd.Output: lcd.Controller
---@field _output fun(rows: string): any, any, any
---@field _wanted? string the picture; nil while the glass keeps another program's
---@field _shown? string what `output` has taken; nil where that is in doubt
---@field _blank string
---@field _every? number seconds between refreshes
---@field _refreshed_at number
---@field _message? string
---@field _errno? integer
local Output = class.new()

---@return true? ok, string? message, integer? errno
function Output:_outcome()
  return not self._message or nil, self._message, self._errno
end

function Output:_forget()
  self._shown = nil
end

---A function that returns nothing has succeeded. One that raises is called again at the next update.
---@return true? ok, string? message, integer? errno
function Output:_send()
  local rows, refreshing = self._wanted, not self._shown or self:_refresh_in() == 0
  if rows and (refreshing or rows ~= self._shown) then
    self._shown = nil
    local ok, message, errno = self._output(rows)
    local failed = ok == false or ok == nil and message ~= nil
    self._message = failed and tostring(message or "the output function has failed") or nil
    self._errno, self._shown = failed and math.tointeger(errno) or nil, not failed and rows or nil
  end
  if refreshing then
    self._refreshed_at = core.now() -- from its end, since an output may take longer than the time between two
  end
  return self:_outcome()
end

---@param picture lcd.core.Bitmap
---@param on boolean
---@return true? ok, string? message, integer? errno
function Output:_update(picture, _, on)
  self._wanted = on and picture:rows() or self._blank
  return self:_send()
end

---Comes only before the first picture. A kept picture that has been blanked cannot be brought back.
---@param on boolean
function Output:_power(on)
  self._wanted = not on and self._blank or self._wanted
end

---@param seconds number
function Output:_refresh_every(seconds)
  self._every = seconds
end

---@return number? seconds
function Output:_refresh_in()
  return self._every and math.max(0, self._refreshed_at + self._every - core.now())
end

---@return integer red, integer green, integer blue
function Output._found_light()
  return 255, 255, 255
end

local function nothing() end

Output._light, Output._contrast, Output._close = nothing, nothing, Output._outcome

---@param request lcd.Request
---@return lcd.Output
return function(request)
  local blank = core.bitmap(request.model.width, request.model.height):rows()
  local self = { _output = request.options.output, _blank = blank, _refreshed_at = core.now() }
  return setmetatable(self, Output)
end
