-- Parses a string of options, as on a command line: "rs=25 data=23,17,18,22 timing.busy_us=28 virtual".
-- A value in double quotes is always text, and may contain spaces and commas: font="My Font.ttf".
local check = require "lcd.base.check"

local option_string = {}

local WORDS = { ["true"] = true, ["false"] = false }

---@param key string
---@param word string
---@return any
local function convert(key, word)
  if key == "address" then
    -- An address must start with 0x. i2cdetect prints 0x27 as "27", and a user who copied that would get decimal 27,
    -- which is another device.
    check.that(word:find "^0[xX]%x+$", word, "address", "hexadecimal with its 0x, as in 0x27")
  elseif key == "select" or key == "font" and word:find "^%d+[xX]%d+$" then
    return word -- chip-select levels such as 01 and font names such as 0x10 look like numbers, but stay text
  elseif WORDS[word] ~= nil then
    return WORDS[word]
  end
  return tonumber(word) or word
end

---@param path string the option's name, as in "timing.busy_us"
---@param text string
---@return any value a list, if the text has commas
local function read_value(path, text)
  local values = {}
  for word in (text .. ","):gmatch "([^,]*)," do
    if word == "" then
      check.raise("option %s lacks a value: write name=value or name=1,2,3 without spaces", check.quote(path))
    end
    values[#values + 1] = convert(path:match "[^.]*$", word)
  end
  return #values > 1 and values or values[1]
end

---@param into table
---@param path string the option's name; "timing.busy_us" sets `into.timing.busy_us`
---@param value any
local function assign(into, path, value)
  for group in path:gmatch "([^.]*)%." do
    into[group] = type(into[group]) == "table" and into[group] or {}
    into = into[group]
  end
  local key = path:match "[^.]*$"
  if into[key] ~= nil then
    check.raise("option %s is given twice", check.quote(path))
  end
  into[key] = value
end

---@param text string
---@return table
function option_string.parse(text)
  local parsed = {}
  check.that(#text <= 4096, text, "a string of options", "at most 4096 bytes")
  text = text:gsub('([%w_.]+)%s*=%s*"([^"]*)"', function(path, quoted)
    assign(parsed, path, quoted)
    return " "
  end)
  for word in text:gsub("%s*([=,])%s*", "%1"):gmatch "%S+" do
    local path, value = word:match "^([^=]*)=(.*)$"
    assign(parsed, path or word, read_value(path or word, value or "true"))
  end
  return parsed
end

return option_string
