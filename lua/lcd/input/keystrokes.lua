-- Decodes the bytes that a terminal sends into keys.
local keystrokes = {}

local CONTROLS = {
  ["\r"] = "select",
  ["\n"] = "select",
  ["\b"] = "back",
  ["\127"] = "back",
  ["\27"] = "back",
  ["\3"] = "interrupt",
  ["\4"] = "eof",
}
local TYPED = { ["\b"] = "backspace", ["\127"] = "backspace" } -- lets menus tell Backspace from Esc; both give "back"
local ARROWS = { A = "up", B = "down", C = "right", D = "left" }
local LONGEST_SEQUENCE = 32

---Decodes an escape sequence. Only the arrows give a key; other sequences are skipped.
---@param bytes string
---@param at integer the position of the ESC that starts "ESC [" or "ESC O"
---@return string? key
---@return integer? after where the next key starts; nil if the sequence is unfinished
local function sequence(bytes, at)
  -- The pattern allows a second "[", because the Linux console sends "ESC [ [ A" for F1, which is not the up arrow.
  local function_key, final, after = bytes:match("^.(%[?)[ -?]*([@-~]?)()", at + 1)
  if final == "" and after > #bytes then
    return nil, nil
  end
  return function_key == "" and ARROWS[final] or nil, after
end

---@param bytes string
---@param at integer
---@return string? key
---@return integer? after where the next key starts; nil if more bytes may belong to this key
local function next_key(bytes, at)
  local first = bytes:sub(at, at)
  if bytes:find("^\27[%[O]", at) then
    return sequence(bytes, at)
  elseif first:find "[\0-\31\127]" then
    return CONTROLS[first], not (first == "\27" and at == #bytes) and at + 1 or nil
  end
  local lead = first:byte()
  local length = lead >= 0xF0 and 4 or lead >= 0xE0 and 3 or lead >= 0xC0 and 2 or 1
  local character = bytes:sub(at, at + length - 1):match "^.[\x80-\xBF]*"
  local after = at + #character
  if #character < length and after > #bytes then
    return nil, nil
  end
  local printable = utf8.len(character) and not character:find "^\xC2[\x80-\x9F]"
  return printable and character or nil, after
end

---Decodes bytes from a terminal, and calls `emit` for each key.
---@param bytes string
---@param emit fun(key: string, typed?: "backspace")
---@param final boolean true if no more bytes will follow; an ESC at the end is then the Esc key
---@return string rest the last bytes, if they may be the start of a longer key; give them again with the next bytes
function keystrokes.decode(bytes, emit, final)
  bytes = bytes:gsub("\r\n", "\n")
  local at = 1
  while at <= #bytes do
    local key, after = next_key(bytes, at)
    if not after and not final and #bytes - at < LONGEST_SEQUENCE then
      return bytes:sub(at)
    end
    if key then
      emit(key, TYPED[bytes:sub(at, at)])
    end
    at = after or #bytes + 1
  end
  return ""
end

return keystrokes
