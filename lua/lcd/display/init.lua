-- What every display does. A kind of display adds its drawing calls and these private methods:
--   _init(options)  may raise a failure
--   _erase()        blanks the picture
--   _send()         hands the picture to the controller and returns its result
local Backlight = require "lcd.display.backlight"
local Scopes = require "lcd.base.scopes"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local failure = require "lcd.base.failure"
local standard = require "lcd.base.standard"

---A number is shown as text too. `osdate` is here only because editors cannot tell that os.date gives a string.
---@alias lcd.Text string|number|osdate

---@class lcd.Display
---@field kind "character"|"graphic"|"segment"
---@field model lcd.Model
---@field controller lcd.Controller the chip's own instructions
---@field virtual? lcd.Virtual the simulated module, where there is no hardware
---@field error? string why updates do not get through, until one does
---@field _options lcd.Options
---@field _on boolean
---@field _backlight lcd.Backlight
---@field _batches lcd.Scopes
---@field _drawn boolean false while the glass keeps another program's picture
---@field _unsent boolean the controller has not been given the picture as it is now
---@field _problem? string what `error` was when the script last looked
---@field _dimmer_problem? string
---@field _dimmer_errno? integer
---@field _key_bits? table<string, integer> by key, its bit of the port, where the backpack has keys
---@field _closed boolean
---@field _erase fun(self: lcd.Display)
---@field _send fun(self: lcd.Display): true?, string?, integer?
local Display = class.new()

local DEFAULT_REFRESH = 10

---@param kind table the class of one kind of display
---@param model lcd.Model
---@param options lcd.Options
---@return lcd.Character|lcd.Graphic|lcd.Segment display blank, and still without a controller
function Display._new(kind, model, options)
  local self = { kind = model.kind, model = model, _options = options, _on = true, _closed = false }
  self._batches, self._drawn, self._unsent = Scopes.new(), not options.keep, not options.keep
  setmetatable(self, kind):_init(options)
  self._backlight = Backlight.new(options)
  return self
end

---A thread's outcome changes between the script's calls, so `error` is looked up when it is read.
---@param self lcd.Display
local function make_error_live(self)
  local own_class = setmetatable(class.new(getmetatable(self)), {
    __index = function(_, name)
      if name == "error" and not self._closed then
        self:_report(self.controller:_outcome())
      end
      return name == "error" and self._problem or nil
    end,
  })
  setmetatable(self, own_class)
end

---Sends the first update, and then starts the thread if one is wanted.
---@generic T
---@param self T|lcd.Display
---@param controller lcd.Controller
---@return T display
function Display:_start(controller)
  local options = self._options
  self.controller = controller
  if options.refresh ~= false then
    controller:_refresh_every(options.refresh or DEFAULT_REFRESH)
  end
  local ok, message, errno = self:_hand_over()
  local is_absent = options.hotplug and not ok -- which is an outage, and no failure to open
  ok, message, errno = self:_with_dimmer(ok or is_absent, message, errno)
  if ok and is_absent then
    self:_report(nil, message, errno)
  end
  if ok and options.keep and options.lit == nil then
    self._backlight:found(controller:_found_light())
  end
  if ok and options.background then
    ok, message, errno = controller:_start_thread()
    make_error_live(self)
  end
  if not ok then
    controller:_close()
    failure.raise(message, errno)
  end
  return self
end

---Gives the controller what is new. A picture goes only after drawing, since it undoes direct instructions.
---@return true? ok, string? message, integer? errno
function Display:_hand_over()
  self._dimmer_problem, self._dimmer_errno = self._backlight:send(self.controller)
  if not self._unsent then
    return self.controller:_send()
  end
  local ok, message, errno = self:_send()
  self._unsent = false -- only now, so that an update which Ctrl-C cuts short is made again
  return ok, message, errno
end

---@return true? ok, string? message, integer? errno the bus's outcome, or else the dimmer's failure
function Display:_with_dimmer(ok, message, errno)
  if ok and self._dimmer_problem then
    return nil, self._dimmer_problem, self._dimmer_errno
  end
  return ok, message, errno
end

---Takes note of an outcome, and warns if an outage begins with it.
---@generic T
---@param self T|lcd.Display
---@param ... any what the controller returned
---@return T? display, string? message, integer? errno
function Display:_report(...)
  local ok, message, errno = self:_with_dimmer(...)
  if not ok and not self._problem then
    warn("lcd: ", message --[[@as string]])
  end
  self._problem = message
  if not self._options.background then
    self.error = message
  end
  if not ok then
    return nil, message, errno
  end
  return self, nil, nil
end

---@generic T
---@param self T|lcd.Display
---@return T? display, string? message, integer? errno
function Display:_update()
  local display, message, errno = self:_report(self:_hand_over())
  if self.virtual and self.virtual.live then
    require("lcd.view.live").draw(self)
  end
  return display, message, errno
end

---@generic T
---@param self T|lcd.Display
---@return T
function Display:_update_unless_batched()
  if not self._batches:innermost() then
    self:_update()
  end
  return self
end

---Every drawing call ends with this.
---@generic T
---@param self T|lcd.Display
---@return T
function Display:_changed()
  self._drawn, self._unsent = true, true
  return self:_update_unless_batched()
end

---A call that draws nothing ends with this, which leaves a kept picture on the glass.
---@generic T
---@param self T|lcd.Display
---@return T
function Display:_adjusted()
  self._unsent = self._drawn
  return self:_update_unless_batched()
end

---Blanks the screen and moves to the first cell.
---@generic T
---@param self T|lcd.Display
---@return T
function Display:clear()
  self:_erase()
  return self:_changed()
end

---Sets the light and nothing else. Hardware that lacks levels or colours does the nearest that it can.
---@generic T
---@param self T|lcd.Display
---@param light boolean|number|string on or off, a level from 0 to 1, or a colour such as "#ff8000"
---@return T
function Display:backlight(light)
  self._backlight:set(light)
  return self:_update_unless_batched()
end

---For the loop: keeps the backlight at or below a level, whatever the program sets.
---@generic T
---@param self T|lcd.Display
---@param level? number nil lifts the limit
---@return T
function Display:_dim(level)
  self._backlight.ceiling, self._backlight.changed = level or 1, true
  return self:_update_unless_batched()
end

---Does nothing where a potentiometer sets the contrast.
---@generic T
---@param self T|lcd.Display
---@param level number from 0 to 1
---@return T
function Display:contrast(level)
  self.controller:_contrast(check.number(level, "contrast", 0, 1))
  return self:_update_unless_batched()
end

---Hides or shows the picture, which is kept.
---@generic T
---@param self T|lcd.Display
---@param on boolean
---@return T
function Display:power(on)
  self._on = check.type(on, "on", "boolean")
  if not self._drawn then
    self.controller:_power(on)
  end
  return self:_adjusted()
end

---Runs a function with the display as its argument, and sends all that it drew as one update.
---@generic T
---@param self T|lcd.Display
---@param draw fun(display: T)
---@return T? display, string? message, integer? errno
function Display:batch(draw)
  check.type(draw, "the argument of batch", "function")
  do
    local _ = self._batches:enter() -- it lasts as long as this variable
    draw(self)
  end
  if self._closed or self._batches:innermost() then
    return self
  end
  self._unsent = self._drawn -- even an empty batch puts the picture back after direct instructions
  return self:_update()
end

---Waits until the glass shows the picture. In an outage it tries once more. In a batch it only waits for
---what was drawn before that.
---@generic T
---@param self T|lcd.Display
---@return T? display, string? message, integer? errno
function Display:sync()
  self:_update_unless_batched()
  return self:_report(self.controller:_outcome(true))
end

---Gets back in step with the module and sends everything again, without blanking it.
---@generic T
---@param self T|lcd.Display
---@return T? display, string? message, integer? errno
function Display:refresh()
  local display, message, errno = self:batch(function()
    self.controller:_forget()
  end)
  if self._options.background and not self._batches:innermost() then
    return self:_report(self.controller:_outcome(true))
  end
  return display, message, errno
end

---For event loops: an update made after this many seconds also refreshes the module, or with `hotplug` looks for
---one that is absent.
---@return number? seconds nil when the `refresh` option is false, or a thread sees to it
function Display:refresh_in()
  return self.controller:_refresh_in()
end

---Saves a picture of the screen, in the format that the name ends in: .svg, .pbm or .png.
---@generic T
---@param self T|lcd.Display
---@param path string
---@return T? display, string? message, integer? errno
function Display:save(path)
  local ok, message, errno = require("lcd.view").save(self, check.path(path))
  return ok and self or nil, message, errno
end

---Prints what this display can do.
function Display:help()
  standard.need("io.write", "help")(require("lcd.display.examples")[self.kind])
end

---Gives the lines back and leaves the picture on the glass. Closing twice is harmless.
function Display:close()
  if self._closed then
    return
  end
  if self._batches:innermost() then
    self:_update()
  end
  self._closed = true
  local ok, message, errno = self.controller:_close()
  if self._options.background then -- its last try is part of closing
    self:_report(ok, message, errno)
  end
end

function Display:__close()
  self:close()
end

---@return string
function Display:__tostring()
  if self._closed then
    return ("%s display %s (closed)"):format(self.kind, check.printable(self.model.name))
  end
  return table.concat(require("lcd.view").lines(self), "\n")
end

return class.guard(Display, "display", "d:clear()")
