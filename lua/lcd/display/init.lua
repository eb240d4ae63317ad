-- The base class of all displays. Each subclass adds its drawing calls and these private methods:
--   _init(options)  sets up the subclass's fields, and may raise a failure
--   _erase()        blanks the picture
--   _send()         hands the picture to the controller and returns its result
local Backlight = require "lcd.display.backlight"
local Scopes = require "lcd.base.scopes"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local failure = require "lcd.base.failure"
local standard = require "lcd.base.standard"

---Anything that can be shown as text: a string or a number. `osdate` is listed only so that editors accept the result
---of os.date, since they cannot tell when that result is a string.
---@alias lcd.Text string|number|osdate

---@class lcd.Display
---@field kind "character"|"graphic"|"segment"
---@field model lcd.Model
---@field controller lcd.Controller has methods that send the chip's own instructions
---@field virtual? lcd.Virtual the simulated module; nil on real hardware
---@field error? string the reason why updates are failing; nil again once an update succeeds
---@field _options lcd.Options
---@field _on boolean
---@field _backlight lcd.Backlight
---@field _batches lcd.Scopes
---@field _drawn boolean false after opening with `keep`, until the first drawing call
---@field _unsent boolean true if the current picture has yet to be given to the controller
---@field _problem? string the message of the last outcome that `_report` saw; nil if that was a success
---@field _dimmer_problem? string
---@field _dimmer_errno? integer
---@field _key_bits? table<string, integer> on a backpack with keys: maps a key's name to its bit in the expander's port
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

---Makes each read of `error` ask the background thread for the latest result. A plain field would go out of date,
---because the thread's updates can fail or recover between the script's calls. To catch the reads, the display is given
---a class of its own with an `__index` function.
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

---Sends the first update, and then starts the background thread if the option `background` is set.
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
  local ok, message, errno = self:_submit()
  -- With hotplug, the display opens even if this first update fails. The failure is then reported in `error`.
  local is_absent = options.hotplug and not ok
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

---Passes the changes to the controller, and makes the controller send an update. The picture is included only if
---`_unsent` is set, because sending a picture would undo any instructions that the script has sent through
---d.controller.
---@return true? ok, string? message, integer? errno
function Display:_submit()
  self._dimmer_problem, self._dimmer_errno = self._backlight:send(self.controller)
  if not self._unsent then
    return self.controller:_send()
  end
  local ok, message, errno = self:_send()
  self._unsent = false -- cleared only now, so that the picture is sent again if Ctrl-C interrupts the update
  return ok, message, errno
end

---Combines the controller's result with the dimmer's. If both have failed, the controller's failure is returned.
---@return true? ok, string? message, integer? errno
function Display:_with_dimmer(ok, message, errno)
  if ok and self._dimmer_problem then
    return nil, self._dimmer_problem, self._dimmer_errno
  end
  return ok, message, errno
end

---Records the result of an update in `error`, and warns if it is the first failure after a success.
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

---Sends an update now, even inside a batch, and redraws the live view of a virtual module.
---@generic T
---@param self T|lcd.Display
---@return T? display, string? message, integer? errno
function Display:_update()
  local display, message, errno = self:_report(self:_submit())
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

---Marks the picture as changed, and sends an update unless a batch is open. Every drawing method ends with this call.
---@generic T
---@param self T|lcd.Display
---@return T
function Display:_changed()
  self._drawn, self._unsent = true, true
  return self:_update_unless_batched()
end

---Sends an update unless a batch is open. Methods that change a setting but draw nothing, such as `move` and `power`,
---end with this call. If the display was opened with `keep` and nothing has been drawn yet, the update includes no
---picture, so another program's picture stays on the screen.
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

---Sets the backlight, and leaves the picture alone. If the hardware cannot dim or has no colours, it shows the closest
---light that it can.
---@generic T
---@param self T|lcd.Display
---@param light boolean|number|string on or off, a level from 0 to 1, or a colour such as "#ff8000"
---@return T
function Display:backlight(light)
  self._backlight:set(light)
  return self:_update_unless_batched()
end

---Limits the backlight to a level, whatever light the program sets. The UI loop uses this to dim an idle panel.
---@generic T
---@param self T|lcd.Display
---@param level? number nil removes the limit
---@return T
function Display:_dim(level)
  self._backlight.ceiling, self._backlight.changed = level or 1, true
  return self:_update_unless_batched()
end

---Sets the contrast of an ST7032, or the brightness of an OLED. On other modules a potentiometer sets the contrast, and
---this method does nothing.
---@generic T
---@param self T|lcd.Display
---@param level number from 0 to 1
---@return T
function Display:contrast(level)
  self.controller:_contrast(check.number(level, "contrast", 0, 1))
  return self:_update_unless_batched()
end

---Switches the screen off or on. The picture is not lost while the screen is off.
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

---Calls `draw` with the display as its argument, and sends everything that `draw` has drawn as one update.
---@generic T
---@param self T|lcd.Display
---@param draw fun(display: T)
---@return T? display, string? message, integer? errno
function Display:batch(draw)
  check.type(draw, "the argument of batch", "function")
  do
    local _ = self._batches:enter() -- the batch stays open for as long as this variable is in scope
    draw(self)
  end
  if self._closed or self._batches:innermost() then
    return self
  end
  -- The picture is sent even if `draw` drew nothing. Sending it undoes any instructions sent through d.controller.
  self._unsent = self._drawn
  return self:_update()
end

---Waits until the module shows the picture. If updates are failing, `sync` tries once more to send the picture. Inside
---a batch, `sync` waits only for what was drawn before the batch began.
---@generic T
---@param self T|lcd.Display
---@return T? display, string? message, integer? errno
function Display:sync()
  self:_update_unless_batched()
  return self:_report(self.controller:_outcome(true))
end

---Resynchronises with the module, and sends everything again without blanking the screen.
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

---Returns the time until the next periodic refresh is due, for programs with their own event loop. The first update
---after that time carries out the refresh. While a `hotplug` module is absent, the result is instead the time until the
---next search for the module.
---@return number? seconds nil with `refresh = false`, or with `background`, since the thread then refreshes
function Display:refresh_in()
  return self.controller:_refresh_in()
end

---Saves a picture of the screen. The file's extension chooses the format: .svg, .pbm or .png.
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

---Releases the GPIO lines or the I2C address, and leaves the picture on the screen. Closing twice is harmless.
function Display:close()
  if self._closed then
    return
  end
  if self._batches:innermost() then
    self:_update()
  end
  self._closed = true
  local ok, message, errno = self.controller:_close()
  if self._options.background then -- the thread sends its last update while closing, and that may fail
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
