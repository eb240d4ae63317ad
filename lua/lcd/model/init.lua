-- Takes a model's name or table, and returns a checked copy of the model with every default filled in.
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local models = require "lcd.model.catalogue"
local oleds = require "lcd.model.oleds"
local options = require "lcd.base.options"

local LONGEST_LIST, FEW_MODELS, LONGEST_SIDE = 320, 8, 1024
local KS0108_WIDTHS = { [64] = true, [128] = true, [192] = true, [256] = true }
local PRINTABLE = getmetatable(models["16x2"])

---Checks a character model's fields `contrast` and `rgb`. They are allowed only on chips with their own I2C interface.
---@param model table
---@param variant table
local function complete_native(model, variant)
  if variant.contrast_steps then
    model.contrast = model.contrast or 0.5
  elseif model.contrast then
    check.raise("the contrast of an %s cannot be set", model.chip)
  end
  if model.rgb and not variant.address then
    check.raise 'rgb is for a Grove module, with chip = "AiP31068"'
  elseif variant.address and chips.count(model) > 1 then
    check.raise("an %s has no E lines: leave out enables", model.chip)
  end
end

---@param model table
local function complete_character(model)
  local variant = check.choice(model.chip or "HD44780", "chip", chips.VARIANTS)
  model.chip, model.font = model.chip or "HD44780", model.font or "5x8"
  model.cols, model.rows = check.integer(model.cols, "cols", 1, 160), check.integer(model.rows, "rows", 1, 16)
  model.lines = variant.lines or check.integer(model.lines or 2, "lines", 1, 2)
  check.that(model.font == "5x8" or model.font == "5x10", model.font, "font", '"5x8" or "5x10"')
  if model.font == "5x10" and model.lines ~= 1 then
    check.raise 'the font "5x10" needs a model with lines = 1, such as the EDM1601A'
  end
  local given, enables =
    check.type(model.addresses, "addresses", "table"), check.type(model.enables or {}, "enables", "table")
  local runs = check.integer(#given, "the number of addresses", model.rows, LONGEST_LIST)
  if runs % model.rows ~= 0 or model.cols % (runs // model.rows) ~= 0 then
    check.raise("%d addresses do not cut %d rows of %d cells into equal runs", runs, model.rows, model.cols)
  end
  local width, stride, line_length = chips.run_length(model), 128 // model.lines, variant.cells // model.lines
  local taken = {}
  model.addresses, model.enables = {}, {}
  for run = 1, runs do
    local address = check.integer(given[run], "an address", 0, 127)
    local enable = check.integer(enables[run] or next(enables) == nil and 1 or nil, "each of enables", 1, 4)
    for cell = address, address + width - 1 do
      if cell - address + address % stride >= line_length or taken[enable << 8 | cell] then
        check.raise("the %d cells at address 0x%02X overlap others or leave the chip's line", width, address)
      end
      taken[enable << 8 | cell] = true
    end
    model.addresses[run], model.enables[run] = address, enable
  end
  complete_native(model, variant)
end

---@param model table
local function complete_ks0108(model)
  local otherwise = " (for another size, name a chip or give the option output)"
  check.that(KS0108_WIDTHS[model.width], model.width, "width", "64, 128, 192 or 256" .. otherwise)
  check.that(model.height == 64, model.height, "height", "64" .. otherwise)
  model.width, model.height, model.select = math.tointeger(model.width), 64, model.select or "high"
end

---@param model table
local function complete_st7920(model)
  model.width = check.that(model.width == 128, model.width, "an ST7920's width", "128") and 128
  model.height = check.that(model.height == 64, model.height, "an ST7920's height", "64") and 64
end

---@param model table
local function complete_output(model)
  model.width = check.integer(model.width, "width", 1, LONGEST_SIDE)
  model.height = check.integer(model.height, "height", 1, LONGEST_SIDE)
end

---@param model table
local function complete_segment(model)
  model.digits = check.integer(model.digits, "digits", 0, 18)
  model.bias = check.integer(model.bias or 3, "bias", 2, 3)
  model.commons = check.integer(model.commons or 4, "commons", 2, 4)
  model.clock = model.clock or "rc"
  check.choice(model.clock, "clock", chips.CLOCKS)
  require("lcd.model.glass").new(model)
end

---Returns the rules that check a family's model fields, including the fields that every model may have.
---@param names string fields that get no rule here, because the family's `complete` function checks them
---@param more? table<string, lcd.Rule>
---@return table<string, lcd.Rule>
local function fields(names, more)
  local rules = { name = options.of_type "string", supply = options.of_type "string", notes = options.table }
  rules.caution = options.of_type "string"
  return options.later("kind pins unconfirmed negative " .. names, options.merge(rules, more))
end

local KINDS = check.set "character graphic segment"
local CHARACTER_RULES = { contrast = options.range(0, 1), rgb = options.flag }
local OLED_RULES =
  { contrast = options.range(0, 1), interleaved = options.flag, setup = options.of_type "string" }
local FAMILIES = {
  character = {
    fields = fields("cols rows addresses enables chip lines font rom", CHARACTER_RULES),
    complete = complete_character,
  },
  ks0108 = { fields = fields "width height chip select", complete = complete_ks0108 },
  oled = { fields = fields("width height chip offset", OLED_RULES), complete = oleds.complete },
  st7920 = { fields = fields "width height chip", complete = complete_st7920 },
  output = { fields = fields "width height chip", complete = complete_output },
  segment = { fields = fields "digits glass bias commons clock", complete = complete_segment },
}

---Raises a helpful error if an unknown model's name begins with the name of a chip, as "KS0108B" does. The error lists
---the models that have this chip. If there are more than FEW_MODELS, it lists only the models that are named by their
---size, such as "16x2".
---@param name string
local function refuse_chip(name)
  local own, sizes, chip = {}, {}, nil
  for _, known in ipairs(check.names(models)) do
    local model = models[known]
    if getmetatable(model) == PRINTABLE and name:upper():find(chips.name(model):upper(), 1, true) == 1 then
      chip = chips.name(model)
      own[#own + 1] = model.name == known and known or nil
      sizes[#sizes + 1] = known:match "^%d+x%d+$"
    end
  end
  if chip then
    local list = table.concat(#own > FEW_MODELS and sizes or own, ", ")
    check.raise("unknown model %s; the models with the %s chip are: %s", check.quote(name), chip, list)
  end
end

---Finds a model in the catalogue, ignoring case. Raises an error if no model has this name.
---@param name any
---@return any model, string name
local function look_up(name)
  name = math.type(name) == "integer" and ("%04d"):format(name) or name -- as in 1602 and 0802
  check.that(type(name) == "string", name, "the model", 'a name such as "16x2", or a table')
  local wanted = name:lower():gsub("×", "x")
  for known, model in pairs(models) do
    if type(known) == "string" and #known == #wanted and known:lower() == wanted then
      return model, known
    end
  end
  refuse_chip(name)
  return check.choice(name, "model", models), name
end

---@param given string|integer|lcd.Model
---@param for_output? boolean true with the option `output`; a graphic model then keeps only name, size and `negative`
---@return lcd.Model
return function(given, for_output)
  local name = "custom"
  if given == package.loaded.lcd then
    check.raise 'open takes a point and not a colon, as in lcd.open("16x2")'
  elseif type(given) ~= "table" then
    given, name = look_up(given)
  end
  check.choice(check.type(given, "a model", "table").kind, "kind of model", KINDS)
  if given.kind == "graphic" and for_output then
    local size = { kind = "graphic", chip = "none", width = given.width, height = given.height }
    given = options.merge(size, { name = given.name, negative = given.negative })
  elseif given.kind == "graphic" then
    check.choice(chips.name(given), "chip", chips.GRAPHIC)
  end
  local family = FAMILIES[chips.family(given)]
  local model = options.check(given, "model field", family.fields)
  model.name = model.name or name
  family.complete(model)
  return setmetatable(model, PRINTABLE)
end
