-- The settings file, which has lines of `key = value`. It is parsed with patterns, and never run as Lua code.
local check = require "lcd.base.check"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local file = require "lcd.base.file"
local standard = require "lcd.base.standard"

---One line of the file.
---@class lcd.menu.Line
---@field source string the whole line, as it stands in the file
---@field key? string
---@field text? string the value, without its quotes; nil if the value is badly quoted
---@field quoted? boolean
---@field comment? string what follows the value
---@field damaged? boolean the line is not a setting, a comment, the header or a blank line
---@field header? boolean

local settings = {}

local VERSION = 1
local HEADER = "lualcd settings " .. VERSION
local LARGEST = 1 << 18
local ESCAPES = { ["\\"] = "\\", ['"'] = '"', n = "\n", t = "\t" }

---Reads a text in double quotes, and replaces its escapes. Returns nil if it has a bad escape or no closing quote.
---@param value string
---@param start integer where the opening quote stands
---@return string? text
---@return integer? after the position after the closing quote
local function unquote(value, start)
  local pieces, from = {}, start + 1
  while true do
    local at = value:find('["\\]', from)
    if not at then
      return nil
    end
    pieces[#pieces + 1] = value:sub(from, at - 1)
    if value:sub(at, at) == '"' then
      return table.concat(pieces), at + 1
    end
    local hex = value:match("^x(%x%x)", at + 1)
    local piece = hex and string.char(tonumber(hex, 16)) or ESCAPES[value:sub(at + 1, at + 1)]
    if not piece then
      return nil
    end
    pieces[#pieces + 1], from = piece, at + (hex and 4 or 2)
  end
end

---Replaces no-break spaces, which often come with text that is pasted from a web page. A no-break space is two bytes
---long and becomes two plain spaces, so byte positions in the result match those in the original line.
local function with_plain_spaces(source)
  return (source:gsub("\u{A0}", "  "))
end

---Splits a line into its key, its value and its comment. Any of these may be absent.
---@param source string
---@return lcd.menu.Line
local function parse_line(source)
  local spaced = with_plain_spaces(source)
  local key, start = spaced:match "^%s*([A-Za-z0-9_.-]+)%s*=%s*()"
  if not key then
    return { source = source, damaged = spaced:find "^%s*[^#%s]" ~= nil }
  end
  local quoted = source:sub(start, start) == '"'
  local text, after
  if quoted then
    text, after = unquote(source, start)
  else
    local comment = spaced:find("^#", start) or spaced:find("%s#", start) or #source + 1
    after = spaced:sub(1, comment - 1):match("^.*%S()", start) or start
    text = source:sub(start, after - 1)
  end
  if not (text and after) or spaced:find("^%s*[^#%s]", after) then
    return { source = source, key = key }
  end
  local comment = source:sub(after, (spaced:match("^.*%S()", after) or after) - 1)
  return { source = source, key = key, text = text, quoted = quoted, comment = comment }
end

---@param data string
---@return lcd.menu.Line[]? lines
---@return string? cause
---@return boolean? newer true if the file was refused for being in a later version of the format
function settings.parse(data)
  local lines, recognised, damaged = {}, false, false
  for source in file.text(data):gsub("[^\n]$", "%0\n"):gmatch "(.-)\n" do
    local line = parse_line(source)
    local version = line.damaged
      and tonumber(with_plain_spaces(source):match "^%s*lualcd%s+settings%s+(%d+)%s*$" or "")
    if version and version > VERSION then
      return nil,
        ("the settings are of a later version than %d, which this release reads"):format(VERSION),
        true
    elseif version then
      line = { source = source, header = true }
    end
    lines[#lines + 1] = line
    recognised, damaged = recognised or line.header or line.text ~= nil, damaged or line.damaged or false
  end
  if damaged and not recognised then
    return nil, "not a settings file"
  end
  return lines
end

---@param path string
---@return lcd.menu.Line[]? lines, string? message, integer? errno
---@return boolean? replaceable after a failure: true if the file is missing, or is not a settings file
function settings.read(path)
  local data, message, errno = file.read(path, LARGEST)
  if not data then
    return nil, message, errno, errno == core.errno.ENOENT
  end
  local lines, cause, newer = settings.parse(data)
  if not lines then
    return nil, select(2, file.failure(path, cause --[[@as string]])), nil, not newer
  end
  return lines
end

---Formats a value for the settings file. A float gets 15 digits, or 17 if it would not read back exactly with 15.
---@param value boolean|number|string
---@return string
local function spell(value)
  if type(value) == "string" then
    return '"' .. check.printable((value:gsub('["\\]', "\\%0"))) .. '"'
  elseif math.type(value) ~= "float" then
    return tostring(value)
  end
  local short = ("%.15g"):format(value)
  local exact = tonumber(short) == value and short or ("%.17g"):format(value)
  return (exact:gsub(",", ".")) -- the program may have set a locale that prints a decimal comma
end

---@param key string
---@param value boolean|number|string
---@param comment? string
---@return string line
function settings.line(key, value, comment)
  return ("%s = %s%s"):format(key, spell(value), (comment or ""):gsub("^#", " #"))
end

---@param sources string[] the lines after the header
---@return string
function settings.format(sources)
  return table.concat(table.move(sources, 1, #sources, 2, { HEADER }), "\n") .. "\n"
end

---Writes the data to a temporary file, and then renames that file to `path`. After a power cut, `path` therefore holds
---either all of the old data or all of the new. If a step fails, the function raises an error, which the caller catches
---with `failure.catch`.
---@param path string
---@param temporary string
---@param data string
---@param private boolean
---@return true ok
local function replace(path, temporary, data, private)
  os.remove(temporary) -- a power cut may have left this file behind
  failure.assert(core.create(temporary, data, path, private))
  failure.assert(core.sync(temporary))
  failure.assert(file.rename(temporary, path, path))
  return failure.assert(core.sync(path:match "^.*/" or "."))
end

---Reads the file, has `update` change its lines, and replaces the file with the result.
---@param path string
---@param update fun(lines: lcd.menu.Line[]): string[] takes the file's lines, and returns the lines to write
---@param private boolean if true, and the file does not exist yet, it is created so that only its owner can read it
---@return true? ok, string? message, integer? errno
function settings.write(path, update, private)
  standard.need("os.remove", "saving settings")
  standard.need("os.rename", "saving settings")
  -- Refuse to replace a device or a pipe with a file. `core.sync` is called only because it fails on such a path.
  local ok, message, errno = core.sync(check.path(path))
  if not ok and errno ~= core.errno.ENOENT then
    return nil, check.printable(message --[[@as string]]), errno
  end
  path = file.follow_links(path)
  local lines, cause, code, replaceable = settings.read(path)
  if not lines and not replaceable then
    return nil, cause, code
  end
  local data = settings.format(update(lines or {}))
  if #data > LARGEST then
    local too_large = ("the settings would pass the limit of %d bytes"):format(LARGEST)
    return file.failure(path, too_large, core.errno.EFBIG)
  end
  -- The existing file is not a settings file, so keep it under another name.
  if cause and code ~= core.errno.ENOENT then
    ok, message, errno = file.rename(path, path .. ".old", path)
    if not ok then
      return nil, message, errno
    end
  end
  local temporary = path .. ".new"
  ok, message, errno = failure.catch(replace, path, temporary, data, private)
  if not ok then
    os.remove(temporary)
  end
  return ok, message and check.printable(message), errno
end

return settings
