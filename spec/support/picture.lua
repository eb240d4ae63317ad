-- Pictures as text, so that a spec states them, and a failure shows them, as they look.
local assert = require "luassert"

local picture = {}

function picture.from(width, height, is_on)
  local rows = {}
  for y = 0, height - 1 do
    local row = {}
    for x = 0, width - 1 do
      row[x + 1] = is_on(x, y) and "#" or "."
    end
    rows[y + 1] = table.concat(row)
  end
  return table.concat(rows, "\n")
end

-- Of an image or a graphic display.
function picture.of(canvas)
  return picture.from(canvas.width, canvas.height, function(x, y)
    return canvas:get_pixel(x, y)
  end)
end

-- Either may be a canvas, or text with any indentation.
function picture.same(expected, actual, context)
  local function text(value)
    return type(value) == "string" and value:gsub(" ", ""):match "^\n*(.-)\n*$" or picture.of(value)
  end
  expected, actual = text(expected), text(actual)
  assert(
    expected == actual,
    ("%s\nexpected:\n%s\nfound:\n%s"):format(context or "pictures differ", expected, actual)
  )
end

function picture.count(text)
  return select(2, text:gsub("#", ""))
end

return picture
