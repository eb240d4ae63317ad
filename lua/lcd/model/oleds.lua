-- The OLED controllers. One driver serves them all, so each is only a row of data here. This file also checks an OLED
-- model's fields, and builds its set-up commands.
local check = require "lcd.base.check"

local oleds = {}

local MOST_CONTRAST, RAM_LINES, LONGEST_SETUP = 255, 64, 64
local MULTIPLEX, COMMON_PINS, INTERLEAVED, SEQUENTIAL = 0xA8, 0xDA, 0x12, 0x02

-- These set-up commands go to every chip. They set the vertical offset to 0, and reverse both scan directions, which
-- makes the picture upright on the usual panels. They also turn off the modes "all pixels lit" and "inverted".
local UPRIGHT = "\xD3\x00\xA1\xC8\xA4\xA6"
-- These set-up commands go to the SSD chips, and undo whatever another program or noise may have set. They unlock the
-- command interface (FD), stop any scrolling (2E), choose horizontal addressing (20), and switch off fixed rows (A3),
-- fading (23) and zoom (D6). Some chips lack FD, 23 or D6, and execute the argument byte (12 or 00) as a command of its
-- own. That does no harm, since the commands 12 and 00 only set a nibble of the column address.
local SSD = "\xFD\x12\x2E\x20\x00\xA3\x00\x40\x23\x00\xD6\x00"

---@class lcd.OledChip
---@field columns integer the number of columns in the chip's RAM
---@field contrast integer the usual value of its contrast register
---The chip's own set-up commands. D5 sets the clock, D9 the pre-charge period and DB the deselect level. The commands
---after DB configure the panel's power supply.
---@field setup string
---@field pages_only? boolean true if the chip can be addressed only a page at a time, and not by a rectangular window
---@field wake? string commands that the chip accepts only while its display is off

---@type table<string, lcd.OledChip>
-- stylua: ignore
oleds.CHIPS = {
  SSD1306 = { columns = 128, contrast = 0xCF, setup = SSD .. "\xD5\x80\xD9\xF1\xDB\x40\x8D\x14" },
  SSD1309 = { columns = 128, contrast = 0x6F, setup = SSD .. "\xD5\xA0\xD9\xD3\xDB\x20" },
  SSD1315 = { columns = 128, contrast = 0x7F, setup = SSD .. "\xD5\x90\xD9\x22\xDB\x30\xAD\x10\x8D\x14" },
  SH1106  = { columns = 132, contrast = 0xFF, setup = "\xD5\x50\xD9\x22\xDB\x35\x32", wake = "\xAD\x8B", pages_only = true },
}

oleds.ADDRESSES, oleds.MOST_CONTRAST = { 0x3C, 0x3D }, MOST_CONTRAST

---Checks an OLED model, and fills in its defaults. The default `offset` centres the panel, since a panel that is
---narrower than the chip's RAM is usually wired to the middle columns.
---@param model table
function oleds.complete(model)
  local chip = oleds.CHIPS[model.chip]
  model.width = check.integer(model.width, "width", 1, chip.columns)
  model.height = check.integer(model.height, "height", 16, RAM_LINES)
  model.offset =
    check.integer(model.offset or (chip.columns - model.width) // 2, "offset", 0, chip.columns - model.width)
  model.contrast = model.contrast or chip.contrast / MOST_CONTRAST
  if model.interleaved == nil then
    model.interleaved = model.height > RAM_LINES // 2
  end
  check.integer(#(model.setup or ""), "the length of setup", 0, LONGEST_SETUP)
end

---@param config table
---@param model lcd.Model
---@param given lcd.Options
---@return string constructor
function oleds.configure(config, model, given)
  local chip = oleds.CHIPS[model.chip]
  local rows =
    string.char(MULTIPLEX, model.height - 1, COMMON_PINS, model.interleaved and INTERLEAVED or SEQUENTIAL)
  config.setup, config.wake = chip.setup .. rows .. UPRIGHT .. (model.setup or ""), chip.wake or ""
  config.width, config.offset, config.windows = model.width, model.offset, not chip.pages_only
  config.contrast = math.floor(model.contrast * MOST_CONTRAST + 0.5)
  config.contrast_wanted = given.contrast ~= nil
  return "oled"
end

return oleds
