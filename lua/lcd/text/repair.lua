-- Turns any bytes into valid UTF-8.
local repair = {}

-- Patterns for a UTF-8 sequence that lacks its last bytes. Each match becomes a single "?", as Unicode recommends.
local TRUNCATED = {
  "^\xE0[\xA0-\xBF]()",
  "^\xED[\x80-\x9F]()",
  "^[\xE1-\xEC\xEE\xEF][\x80-\xBF]()",
  "^\xF0[\x90-\xBF][\x80-\xBF]?()",
  "^[\xF1-\xF3][\x80-\xBF][\x80-\xBF]?()",
  "^\xF4[\x80-\x8F][\x80-\xBF]?()",
}

---Finds the end of an invalid sequence, which is either a truncated character or a single byte.
---@param bytes string
---@param at integer where the invalid sequence starts
---@return integer next the position after it
local function skip_invalid(bytes, at)
  if bytes:find("^[\xE0-\xF4][\x80-\xBF]", at) then
    for _, pattern in ipairs(TRUNCATED) do
      local after = bytes:match(pattern, at)
      if after then
        return after
      end
    end
  end
  return at + 1
end

---@param bytes string
---@return string valid the same text, with "?" for each invalid sequence
function repair.whole(bytes)
  local pieces, from = {}, 1
  local valid, at = utf8.len(bytes)
  while not valid do
    ---@cast at integer
    pieces[#pieces + 1] = bytes:sub(from, at - 1)
    from = skip_invalid(bytes, at)
    valid, at = utf8.len(bytes, from)
  end
  pieces[#pieces + 1] = bytes:sub(from)
  return table.concat(pieces, "?")
end

---If the text ends in the middle of a UTF-8 character, splits that unfinished character off.
---@param bytes string
---@return string before, string unfinished
function repair.split(bytes)
  local at = bytes:find("[\xC2-\xF4][\x80-\xBF]*$", -3)
  if at and not utf8.len(bytes, at) and skip_invalid(bytes, at) > #bytes then
    return bytes:sub(1, at - 1), bytes:sub(at)
  end
  return bytes, ""
end

return repair
