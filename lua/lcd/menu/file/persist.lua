-- Loads a menu's values from the lines of a settings file, and writes the values back into those lines.
local check = require "lcd.base.check"
local items = require "lcd.menu.items"
local settings = require "lcd.menu.file.settings"

local persist = {}

local GUESSED = "the value of %s is not UTF-8, and was taken for Windows-1252; save the file as UTF-8"

-- Windows-1252 is the same as Latin-1, except for these characters at 80h to 9Fh. A space marks an unused code.
local WINDOWS_1252 = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ"

---Converts Windows-1252 to UTF-8. It refuses bytes that are probably in another encoding: three bytes above 7Fh in a
---row, which suggest a Russian or Chinese code page; an accented letter in UTF-8, which means that two encodings are
---mixed; or a code that Windows-1252 does not use.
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
---@return any value nil if the line's value is not valid for the item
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

---Returns a function that finds the item for a line. Letter case is ignored, unless some line has the item's key
---exactly. `Target` and `target` can therefore still be the keys of two different items.
---@param store lcd.menu.Store
---@param lines lcd.menu.Line[]
---@return fun(line: lcd.menu.Line): lcd.menu.Item?, lcd.menu.Item? match returns the line's item. If the line could be
---  for several items, it returns nil and one of those items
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

---Returns the message for a value that the item cannot hold, with a hint if a number was written with a comma. A comma
---is never accepted as a decimal point, since 1,500 could mean 1.5 or 1500.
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

---Checks a loaded value against the item's `min`, `max` or `options`, where those are functions. The check runs after
---all lines are read, since the functions may depend on other settings. A number that fails moves to the nearest limit,
---and a choice that fails keeps its value. Neither is reset to its default, because the functions' results can change
---later.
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

---Runs the item's `check` on its loaded value, and restores the default if the check fails. This runs after all lines
---are read, since a check may depend on other settings. A value that equals the default is not checked.
---@return string? problem
local function apply_check(store, item)
  local value, default = store:get(item), items.default(item)
  local reason = value ~= default and items.refusal(item, value, "it does not pass its check")
  if reason then
    store:set(item, default)
    return ("the value of %s is refused: %s"):format(item.key, check.printable(reason))
  end
end

---Returns the problem, if there is one, with a line that matches no item.
---@return string? problem
local function stray(store, line, rival)
  if rival then
    return ("%s could be several keys, such as %s; mind the letter case"):format(line.key, rival.key)
  elseif line.damaged then
    -- If the menu has a secret item, the message does not quote the damaged line, because the line might contain the
    -- secret.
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

---Returns whether saving should leave a line untouched. A line that is not in UTF-8 may have been misread or refused
---when it was loaded. Such a line is therefore kept, unless the item's value has changed since loading.
local function stays(item, line, value)
  return is_legacy(line) and value == (value_of(item, line) or items.default(item))
end

---Returns the file's lines with the current values in them. Other lines stay as they are, and a line is added for each
---key that the file lacks.
---@param store lcd.menu.Store
---@param lines lcd.menu.Line[]
---@return string[] sources the text of each line, without the header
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
---@param loaded lcd.menu.Line[] the lines that were last loaded. They are used in place of the file's lines if the file
---  is now missing, is empty or is not a settings file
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
