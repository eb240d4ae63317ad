-- Reading and writing whole files. A failure is `nil, message, errno`, and the message names the file.
local check = require "lcd.base.check"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local standard = require "lcd.base.standard"

local file = {}

local CHUNK = 1 << 16
local MOST_LINKS = 40 -- the longest chain of symbolic links that is followed; Linux has the same limit

---Returns a failure whose message is "PATH: CAUSE".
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
  -- If the size is known, a single read needs the least memory. Pipes and files in /proc are read in chunks.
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

---Reads a file, passes its bytes to `decode`, and returns the result, such as a font or an image.
---@generic T
---@param path string
---@param limit integer bytes
---@param decode fun(data: string, ...): T if it raises a failure, `load` returns that failure with the path added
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

---Follows a chain of symbolic links to the file that saving should replace. That file need not exist yet.
---
---Only links that belong to root or to this process's user are followed. At any other link, this returns the link's own
---path. That stops another user from planting a link in the directory, to make the program overwrite some other file.
---@param path string
---@return string path if the links form a loop, the path as given; opening it then fails with the usual error
function file.follow_links(path)
  local reached = path
  for _ = 0, MOST_LINKS do
    local target = core.trusted_link(reached)
    if not target then
      return reached
    end
    reached = target:find "^/" and target or (reached:match "^.*/" or "") .. target
  end
  return path
end

---Like os.rename, but the message of a failure names the file. For EBUSY, the message adds a hint: a mount point, such
---as a bind-mounted file, cannot be replaced.
---@param from string
---@param to string
---@param named string which of the two paths the message names
---@return true? ok, string? message, integer? errno
function file.rename(from, to, named)
  local ok, cause, errno = standard.need("os.rename", "renaming a file")(from, to)
  if errno == core.errno.EBUSY then
    cause = cause .. " (a file that is a mount point cannot be replaced; mount its directory instead)"
  end
  if not ok then
    return file.failure(named, cause, errno)
  end
  return true
end

-- For each byte-order mark, the string.unpack format of a UTF-16 code unit, or false for UTF-8.
local MARKS = { ["\u{FEFF}"] = false, ["\xFF\xFE"] = "<I2", ["\xFE\xFF"] = ">I2" }
local HIGH_HALF, LOW_HALF, REPLACEMENT = 0xD800, 0xDC00, "\u{FFFD}"

---Converts UTF-16 to UTF-8. An unpaired surrogate becomes U+FFFD.
---@param data string
---@param unit string the string.unpack format of a code unit
---@return string text, string rest the bytes at the end that are not yet a whole character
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

---Returns a function that turns a stream into UTF-8 without a byte-order mark. Call the function with each piece of the
---stream, and finally with nil. A piece can end in the middle of a character. A stream is converted only if it starts
---with UTF-16's byte-order mark; other bytes pass through.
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

---Converts the content of a text file to UTF-8 with "\n" line ends and no byte-order mark. The file may be UTF-8, or
---UTF-16 with a byte-order mark, and its lines may end in LF, CR LF or CR.
---@param data string
---@return string
function file.text(data)
  local decode = file.decoder()
  data = decode(data) .. decode(nil)
  return data:find("\r", 1, true) and data:gsub("\r\r?\n", "\n"):gsub("\r", "\n") or data
end

return file
