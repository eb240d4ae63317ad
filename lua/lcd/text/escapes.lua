-- Finds a terminal's escape sequences (ECMA-48) in text.
local escapes = {}

-- Patterns for what may follow ESC. Each captures the position after the sequence's body, and the position after its
-- final byte. A sequence that sets a window title or a link has no final byte, and ends before the next BEL or ESC. A
-- newline ends such a sequence too, so that a missing BEL cannot swallow all later text.
local TITLE = "^.[^\a\27\n]*()()"
local CONTROL = "^%[[ -?]*()[@-~]?()" -- such as ESC [ 2 J
local OTHER = "^[ -/]*()[0-~]?()" -- such as ESC c

---Finds the end of one escape sequence.
---@param valid string
---@param at integer just after the sequence's ESC
---@return integer following the position after the sequence
---@return boolean unfinished whether more text could belong to the sequence
local function skip(valid, at)
  local kind = valid:find("^[%]PX^_]", at) and TITLE or valid:find("^%[", at) and CONTROL or OTHER
  local body_end, following = valid:match(kind, at)
  return following, body_end > #valid
end

---Iterates over the escape sequences. Each step gives the text before a sequence, the sequence, and whether the
---sequence is unfinished. The last step gives only the text after all sequences.
---@param valid string UTF-8
---@return fun(): string?, string?, boolean?
function escapes.split(valid)
  valid = valid:find("\u{9B}", 1, true) and valid:gsub("\u{9B}", "\27[") or valid
  local from = 1 ---@type integer?
  return function()
    if not from then
      return nil
    end
    local at = valid:find("\27", from, true)
    local before, unfinished = valid:sub(from, at and at - 1), nil
    from = nil
    if at then
      from, unfinished = skip(valid, at + 1)
    end
    return before, at and valid:sub(at, from - 1), unfinished
  end
end

---@param valid string UTF-8
---@return string text the same text without its escape sequences
function escapes.drop(valid)
  local pieces = {}
  for piece in escapes.split(valid) do
    pieces[#pieces + 1] = piece
  end
  return table.concat(pieces)
end

return escapes
