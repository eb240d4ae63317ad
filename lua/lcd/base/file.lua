-- Reading and writing whole files. A failure is `nil, message, errno`, and the message names the file.
local check = require "lcd.base.check"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local standard = require "lcd.base.standard"

local file = {}

local CHUNK = 1 << 16

---@param path string
---@param cause string
---@param errno? integer
---@return nil, string, integer?
function file.failure(path, cause, errno)
  return nil, check.printable(path .. ": " .. cause), errno
end

---@param path string
---@param mode string
---@return file*? handle, string? message, integer? errno
local function open(path, mode)
  local handle, message, errno = standard.need("io.open", "opening a file")(check.path(path), mode)
  return handle, message and check.printable(message), errno
end

---@param path string
---@param limit integer bytes; a longer file, or an endless one such as a device, is refused
---@return string? data, string? message, integer? errno
function file.read(path, limit)
  local handle <close>, message, errno = open(path, "rb")
  if not handle then
    return nil, message, errno
  end
  -- One read of the known size needs the least memory; pipes and /proc know no size, and come in chunks.
  local size = handle:seek "end" or 0
  handle:seek "set"
  local chunks, total = {}, 0
  repeat
    local chunk, cause, code = handle:read(total == 0 and size > 0 and size <= limit and size or CHUNK)
    if cause then
      return file.failure(path, cause, code)
    end
    chunks[#chunks + 1], total = chunk, total + #(chunk or "")
    if math.max(size, total) > limit then
      return file.failure(path, ("larger than the limit of %d bytes"):format(limit), core.errno.EFBIG)
    end
  until not chunk
  return #chunks == 1 and chunks[1] or table.concat(chunks)
end

---Reads a file and makes something of it.
---@generic T
---@param path string
---@param limit integer bytes
---@param decode fun(data: string, ...): T which may raise a failure
---@param ... any further arguments for `decode`
---@return T? loaded, string? message, integer? errno
function file.load(path, limit, decode, ...)
  local data, message, errno = file.read(path, limit)
  if not data then
    return nil, message, errno
  end
  local loaded, cause = failure.catch(decode, data, ...)
  if not loaded then
    return file.failure(path, cause --[[@as string]])
  end
  return loaded
end

---@param path string
---@param data string
---@return true? ok, string? message, integer? errno
function file.write(path, data)
  local handle, message, errno = open(path, "wb")
  if not handle then
    return nil, message, errno
  end
  local _, write_cause, write_code = handle:write(data)
  local _, close_cause, close_code = handle:close()
  local cause = write_cause or close_cause
  if cause then
    return file.failure(path, cause, write_code or close_code --[[@as integer]])
  end
  return true
end

-- The byte-order marks, and the string.unpack format of a unit of the UTF-16 that follows one.
local MARKS = { ["\u{FEFF}"] = false, ["\xFF\xFE"] = "<I2", ["\xFE\xFF"] = ">I2" }
local HIGH_HALF, LOW_HALF, REPLACEMENT = 0xD800, 0xDC00, "\u{FFFD}"

---@param data string
---@param unit string
---@return string text, string rest the start of a character whose end has not come
local function from_utf16(data, unit)
  local high
  local whole = #data - #data % 2
  local text = data:sub(1, whole):gsub("..", function(bytes)
    local code, before = unit:unpack(bytes), high
    high = code & 0xFC00 == HIGH_HALF and code or nil
    if code & 0xFC00 == LOW_HALF then
      return before and utf8.char(0x10000 + ((before & 0x3FF) << 10 | code & 0x3FF)) or REPLACEMENT
    end
    return (before and REPLACEMENT or "") .. (high and "" or utf8.char(code))
  end)
  return text, data:sub(high and whole - 1 or whole + 1)
end

---Makes a function that turns a stream, piece by piece, into UTF-8 without a byte-order mark. Pieces may end
---anywhere. Only a stream that starts with the mark of UTF-16 is converted. Give it nil at the stream's end.
---@return fun(piece: string?): string
function file.decoder()
  local held, started, unit = "", false, nil
  return function(piece)
    local data = held .. (piece or "")
    held = ""
    for mark, format in pairs(started and {} or MARKS) do
      if data:sub(1, #mark) == mark then
        data, unit = data:sub(#mark + 1), format
        break
      elseif piece and mark:sub(1, #data) == data then
        held = data
        return ""
      end
    end
    started = true
    if unit then
      data, held = from_utf16(data, unit)
    end
    return not piece and held ~= "" and data .. REPLACEMENT or data
  end
end

---A text file as any editor saved it, as UTF-8 with "\n" line ends and no byte-order mark.
---@param data string
---@return string
function file.text(data)
  local decode = file.decoder()
  data = decode(data) .. decode(nil)
  return data:find("\r", 1, true) and data:gsub("\r\r?\n", "\n"):gsub("\r", "\n") or data
end

return file
