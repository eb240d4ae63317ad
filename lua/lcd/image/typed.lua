-- Pictures typed as text: one line for each row, with "#" for ink and "." for a blank pixel.
local check = require "lcd.base.check"
local failure = require "lcd.base.failure"
local grey = require "lcd.image.grey"
local marks = require "lcd.base.marks"

local typed = {}

---@alias lcd.image.TypedLine { number: integer, indent: string, text: string }

---Whether a line looks like a row of pixels, and not like words. A row typed with the wrong characters, such as "--#--"
---or "# o #", could be mistaken for a comment. This test finds such rows, so that they are not dropped silently.
---@param text string
---@return boolean
local function is_signs(text)
  return text:find "[-#.]$" ~= nil and not text:find "%a%a"
end

---@param text string a line without white space around it
---@return string row the line without its comment; empty if the whole line is a comment
local function row_of(text)
  if text:find "^[#.]%S*$" and is_signs(text) then
    return text
  end
  local row = text:gsub("%-%-.*", ""):match "^.*%S" or ""
  return row:find "^#+%s+[^#.%s]" and "" or row
end

---Refuses the picture, and names the line's first character that is neither "#" nor ".".
---@param line lcd.image.TypedLine
local function refuse_stray(line)
  failure.refuse("line %d: a pixel is # or ., not %s", line.number, check.quote(marks.stray(line.text)))
end

---@param text string
---@return fun(): lcd.image.TypedLine? iterator over the lines that are not blank
local function lines_of(text)
  local following, number = text:gmatch "[^\n]*", 0
  return function()
    for line in following do
      number = number + 1
      local first = line:find "%S"
      if first then
        return { number = number, indent = line:sub(1, first - 1), text = line:match(".*%S", first) }
      end
    end
  end
end

---Detects a picture that was typed with spaces for its blank pixels. Leading spaces are dropped as indentation, so the
---rows of such a picture would shift to the left. The indentation of line 1 is ignored, because in Lua source that line
---may follow the opening brackets.
---@param rows lcd.image.TypedLine[]
---@return lcd.image.TypedLine? row the first row that is indented differently; nil if none is, or if any row has a "."
local function shifted_row(rows)
  local indent, shifted
  for _, row in ipairs(rows) do
    if row.text:find(".", 1, true) then
      return nil
    elseif row.number > 1 then
      indent = indent or row.indent
      shifted = shifted or row.indent ~= indent and row or nil
    end
  end
  return shifted
end

---@param rows lcd.image.TypedLine[] all of one length, and with only # and . in them
---@return lcd.image.Grey
local function picture_of(rows)
  local width, shifted = rows[1] and #rows[1].text or 0, shifted_row(rows)
  grey.check_size(width, #rows)
  if shifted then
    failure.refuse("line %d is indented differently: a blank pixel is ., not a space", shifted.number)
  end
  local levels = {}
  for y, row in ipairs(rows) do
    levels[y] = marks.spell(row.text, grey.BLACK, grey.WHITE)
  end
  return { width = width, height = #rows, levels = table.concat(levels) }
end

---@param text string
---@return lcd.image.Grey
function typed.read(text)
  local rows = {}
  -- Comments that look like rows, such as "--#--". If such a comment is as long as the real rows, it is reported as a
  -- mistyped row. doubtful[n] is the first such comment of length n. doubtful.first is the first such comment of any
  -- length, and is reported if the picture has no real row.
  local doubtful = {}
  for line in lines_of(text) do
    local row = row_of(line.text)
    if row ~= "" then
      line.text = row
      if marks.stray(row) then
        if rows[1] or row:find "^[#.]" or row:find "#" and not row:find "%a%a" then
          refuse_stray(line)
        end
        failure.refuse "not a PBM, PGM, XBM or PNG image, nor a picture typed with # and ."
      end
      rows[#rows + 1] = line
      if #row ~= #rows[1].text then
        failure.refuse("line %d has %d pixels, but the first row has %d", line.number, #row, #rows[1].text)
      elseif #rows > grey.MAX_SIDE then
        failure.refuse("more rows than the limit of %d", grey.MAX_SIDE)
      end
    elseif is_signs(line.text) then
      doubtful[#line.text], doubtful.first = doubtful[#line.text] or line, doubtful.first or line
    end
  end
  local mistyped = doubtful[rows[1] and #rows[1].text or "first"]
  if mistyped then
    refuse_stray(mistyped)
  end
  return picture_of(rows)
end

return typed
