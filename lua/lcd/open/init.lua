-- lcd.open: puts a display, a controller and a bus together.
local Display = require "lcd.display"
local chips = require "lcd.model.chips"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local make_request = require "lcd.open.request"
local wiring = require "lcd.wiring.roles"

---@alias lcd.Construct fun(config: table): lcd.Controller?, string?, integer?

---Opens the controller on its bus, or raises a failure.
---@param request lcd.Request
---@param virtual? lcd.Virtual
---@return lcd.Controller
local function connect(request, virtual)
  if request.options.output then
    return require "lcd.open.on_output"(request)
  end
  local config, constructor = chips.configure(request.model, request.options)
  config.lit_level, config.lines = request.lit_level, request.lines
  config.keep, config.dark = request.options.keep, request.options.lit == false
  if virtual then
    config.virtual = virtual._board
    config.lines = request.lines or wiring.complete(request.model, request.options.select, virtual._bits)
  end
  local open_on = request.backpack and require "lcd.open.on_i2c" or require "lcd.open.on_gpio"
  return (failure.assert(open_on(request, config, core[constructor])))
end

---@param request lcd.Request
---@return lcd.Character|lcd.Graphic|lcd.Segment
local function assemble(request)
  local kind = require("lcd.display." .. request.model.kind)
  local display = Display._new(kind, request.model, request.options)
  display.virtual = request.simulated and require("lcd.virtual")._for(request, display) or nil
  display._key_bits = request.backpack and request.backpack.keys
  return display:_start(connect(request, display.virtual))
end

---Opens a display, with a blank screen unless `keep` is set. If the options give no wiring, the module is simulated.
---@param model string|integer|lcd.Model a part number, a size such as "16x2", or a table like those in lcd.models
---@param ... lcd.Options|string the options, as a table or as one string
---@return lcd.Character|lcd.Graphic|lcd.Segment|nil display, string? message, integer? errno
---@overload fun(model: lcd.CharacterName, options?: lcd.Options|string): lcd.Character?, string?, integer?
---@overload fun(model: lcd.GraphicName, options?: lcd.Options|string): lcd.Graphic?, string?, integer?
---@overload fun(model: lcd.SegmentName, options?: lcd.Options|string): lcd.Segment?, string?, integer?
return function(model, ...)
  return failure.catch(assemble, make_request(model, ...))
end
