-- Options as one string, as a command line gives them: "rs=25 data=23,17,18,22 timing.busy_us=28 virtual".
-- A value in double quotes is text, with its spaces and commas: font="My Font.ttf".
local check = require "lcd.base.check"

local option_string = {}

local WORDS = { ["true"] = true, ["false"] = false }

---@param key string
---@param word string
---@return any
local function convert(key, word)
  if key == "address" then
    -- i2cdetect prints 27 for 0x27; taken as decimal, that would be some other device.
    check.that(word:find "^0[xX]%x+$", word, "address", "hexadecimal with its 0x, as in 0x27")
  elseif key == "select" or key == "font" and word:find "^%d+[xX]%d+$" then
    return word -- chip-select levels such as 01, and font names such as 0x10, are not numbers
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
---@param path string the option's name; each point in it opens a nested table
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
