-- Takes a menu's values from the lines of a settings file, and puts them back.
local check = require "lcd.base.check"
local items = require "lcd.menu.items"
local settings = require "lcd.menu.file.settings"

local persist = {}

local GUESSED = "the value of %s is not UTF-8, and was taken for Windows-1252; save the file as UTF-8"

-- Windows-1252 is Latin-1, but for these characters at 80h to 9Fh. A space marks a code that is not in use.
local WINDOWS_1252 = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ"

---Decodes Windows-1252, if the bytes look like it. Three bytes above 7Fh in a row suggest another code page, such as
---a Russian or a Chinese one, and a letter in UTF-8 means that two encodings are mixed. Both are refused, as are
---unused codes.
---@param bytes string
---@return string? text nil if the bytes do not look like Windows-1252
local function from_windows_1252(bytes)
  local is_mixed = bytes:find "[\xC2\xC3][\x80-\xBF]"
  if is_mixed or bytes:find "[\x80-\xFF][\x80-\xFF][\x80-\xFF]" or bytes:find "[\x81\x8D\x8F\x90\x9D]" then
    return nil
  end
  return (
    bytes:gsub("[\x80-\xFF]", function(byte)
      local code = byte:byte()
      return utf8.char(
        code < 0xA0 and utf8.codepoint(WINDOWS_1252, utf8.offset(WINDOWS_1252, code - 0x7F)) or code
      )
    end)
  )
end

---Whether the value was typed in some other encoding than UTF-8.
---@param line lcd.menu.Line
local function is_legacy(line)
  return not utf8.len(line.source) and not (line.text and utf8.len(line.text))
end

---@param item lcd.menu.Item
---@param line lcd.menu.Line
---@return any value nil if the item cannot hold it
local function value_of(item, line)
  local kind, guess = item._kind, line.text and is_legacy(line) and from_windows_1252(line.text)
  for _, text in ipairs { guess or line.text, line.text } do
    local value = text
    if kind.read then
      value = kind.read(item, text, line.quoted)
    end
    value = kind.accept(item, value)
    if value ~= nil then
      return value
    end
  end
end

---Finds the items that each line may be for. A key in another letter case counts only for an item that has no line
---spelt exactly as its own key, so `Target` and `target` can both be in use.
---@param store lcd.menu.Store
---@param lines lcd.menu.Line[]
---@return fun(line: lcd.menu.Line): lcd.menu.Item?, lcd.menu.Item? gives a line's item; or, if several
---could be meant, nil and one of them
local function matcher(store, lines)
  local exact, lacking = {}, {}
  for _, line in ipairs(lines) do
    exact[line.key or ""] = true
  end
  for _, key in ipairs(store.keys) do
    if not exact[key] then
      lacking[key:lower()] = lacking[key:lower()] or {}
      table.insert(lacking[key:lower()], store.keyed[key])
    end
  end
  return function(line)
    local candidates = line.key
        and (store.keyed[line.key] and { store.keyed[line.key] } or lacking[line.key:lower()])
      or {}
    return not candidates[2] and candidates[1] or nil, candidates[2]
  end
end

---@param store lcd.menu.Store
---@return boolean
local function holds_secret(store)
  for _, item in pairs(store.keyed) do
    if item.secret then
      return true
    end
  end
  return false
end

---A comma is not taken for a decimal point, since 1,500 could be meant either way.
---@param item lcd.menu.Item
---@param line lcd.menu.Line
---@return string problem
local function refusal(item, line)
  local has_comma = line.text:find "%d,%d" and type(items.default(item)) == "number"
  return items.complaint(item, item.key, line.text)
    .. (has_comma and "; use a decimal point, and no comma" or "")
end

---@return string? problem
local function take(store, item, line)
  local value = value_of(item, line)
  if value ~= nil then
    return store:set(item, value)
  end
  store:set(item, items.default(item))
  if is_legacy(line) and not (line.text and from_windows_1252(line.text)) then
    return ("the value of %s is neither UTF-8 nor Windows-1252; save the file as UTF-8"):format(item.key)
  elseif not line.text then
    return ("%s must be %s, not badly quoted text"):format(item.key, item._kind.valid(item))
  end
  return refusal(item, line)
end

---Checks a value against the limits or options that its item gets from functions. Those may depend on other settings,
---so this runs after all lines are read. They may change again later, so a value outside them is not reset to its
---default: a number moves to the nearest limit, and a choice stays.
---@return string? problem
local function apply_live(store, item, line)
  local current = items.current(item)
  local value = value_of(current, line)
  if value ~= nil then
    return store:set(item, value)
  elseif item._kind.nearest then
    store:set(item, item._kind.nearest(current, store:get(item)))
  end
  return refusal(current, line)
end

---Runs the item's `check`. This comes after all lines are read, since a check may depend on other settings. The
---default is not checked.
---@return string? problem
local function apply_check(store, item)
  local value, default = store:get(item), items.default(item)
  local reason = value ~= default and items.refusal(item, value, "it does not pass its check")
  if reason then
    store:set(item, default)
    return ("the value of %s is refused: %s"):format(item.key, check.printable(reason))
  end
end

---@return string? problem with a line that is for no item
local function stray(store, line, rival)
  if rival then
    return ("%s could be several keys, such as %s; mind the letter case"):format(line.key, rival.key)
  elseif line.damaged then -- if the menu has a secret, the message leaves the line out: it may be that secret, mistyped
    return "expected key = value" .. (holds_secret(store) and "" or ", not " .. check.quote(line.source))
  end
end

---@param store lcd.menu.Store
---@param lines lcd.menu.Line[]
---@return table<integer, string> problems by line number
function persist.take(store, lines)
  local match, problems, last = matcher(store, lines), {}, {}
  for number, line in ipairs(lines) do
    local item, rival = match(line)
    if item then
      problems[number], last[item] = take(store, item, line), number
    else
      problems[number] = stray(store, line, rival)
    end
  end
  for _, key in ipairs(store.keys) do
    local item = store.keyed[key]
    local number = last[item]
    if number and not problems[number] then
      local problem = item._live and apply_live(store, item, lines[number])
      problems[number] = apply_check(store, item) or problem
    end
  end
  for item, number in pairs(last) do
    if not problems[number] and is_legacy(lines[number]) then
      problems[number] = GUESSED:format(item.key)
    end
  end
  return problems
end

---A line in another encoding may have been misread or refused, so it stays as it is until its value is changed.
local function stays(item, line, value)
  return is_legacy(line) and value == (value_of(item, line) or items.default(item))
end

---Puts the values into the lines, which otherwise stay as they are, and adds those that are missing.
---@param store lcd.menu.Store
---@param lines lcd.menu.Line[]
---@return string[] sources without the header
function persist.put(store, lines)
  local match, sources, written = matcher(store, lines), {}, {}
  for _, line in ipairs(lines) do
    local item = match(line)
    local value = item and store:valid_value(item)
    if item and value ~= nil and not stays(item, line, value) then
      sources[#sources + 1] = settings.line(item.key, value, line.comment)
    elseif not line.header then
      sources[#sources + 1] = line.source
    end
    written[item or line] = true
  end
  for _, key in ipairs(store.keys) do
    local value = store:valid_value(store.keyed[key])
    if not written[store.keyed[key]] and value ~= nil then
      sources[#sources + 1] = settings.line(key, value)
    end
  end
  return sources
end

---@param store lcd.menu.Store
---@param path string
---@param loaded lcd.menu.Line[] the lines that were last loaded, which are used if the file is now missing, empty or no settings file
---@return true? ok, string? message, integer? errno
function persist.save(store, path, loaded)
  store:fill()
  for _, key in ipairs(store.keys) do
    local item = store.keyed[key]
    local value = store:get(item)
    if item._kind.accept(item, value) == nil and not (value == nil and item._live) then
      check.raise("%s", items.complaint(item, "values." .. key, value))
    end
  end
  return settings.write(path, function(lines)
    return persist.put(store, lines[1] and lines or loaded)
  end, holds_secret(store))
end

return persist
