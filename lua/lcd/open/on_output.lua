-- A substitute for the controller, which passes a display's picture to the program's `output` function. It has the same
-- private methods as lcd.Controller.
local class = require "lcd.base.class"
local core = require "lcd.core"

---@class lcd.Output: lcd.Controller
---@field _output fun(rows: string): any, any, any
---@field _wanted? string the picture, as packed rows; nil after opening with `keep`, until something is drawn
---@field _shown? string the rows that `output` last accepted; nil if it is not known what the screen shows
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

---Calls `output` if the picture has changed, or if a refresh is due. A call that returns nothing counts as a success.
---If `output` fails or raises an error, `_shown` stays nil, so the next update calls `output` again.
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
    -- Time the next refresh from the end of the call to `output`. If it were timed from the start, a call that outlasts
    -- the refresh interval would make the next refresh due at once.
    self._refreshed_at = core.now()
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

---Switches the screen off or on while it still shows another program's picture: the display was opened with `keep`, and
---nothing has been drawn yet. Switching off sends a blank picture. Switching on does nothing, since the other program's
---picture cannot be brought back.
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
