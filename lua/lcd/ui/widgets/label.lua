-- ui.label: text. Plain text in any layout becomes a label.
local Box = require "lcd.ui.box"
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local rules = require "lcd.ui.rules"

---The node of a widget that shows text. The node can be passed to the surface as the text's style, since the node's
---options have the same names as the fields of a style.
---@class lcd.ui.TextNode: lcd.ui.Node, lcd.ui.TextStyle
---@field text string the value as the program gave it, until `measure` replaces it with the formatted text
---@field format? string

---Breaking a long text into lines is slow, so a label keeps the result for as long as nothing changes.
---@class lcd.ui.LabelState
---@field basis? any[] what the cached fields depend on: the text, the display, the font, the scale and `wrap`
---@field width integer the width of the text when it is not wrapped
---@field height integer the height of the text when it is not wrapped
---@field lines table<integer, string[]> the text's lines, for each width at which it has been broken

local LONG = 200 -- only texts of more bytes than this are cached

---@param node lcd.ui.TextNode
---@param surface lcd.ui.Surface
---@param state lcd.ui.LabelState
local function measure_long(node, surface, state)
  local basis =
    { node.text, surface.display, node.font or surface.font or false, node.scale or 1, node.wrap or false }
  for index, value in ipairs(basis) do
    if not state.basis or state.basis[index] ~= value then
      state.width, state.height = surface:_measure(node.text, node)
      state.basis, state.lines = basis, {}
      break
    end
  end
  return state.width, state.height
end

---@param node lcd.ui.TextNode
---@param surface lcd.ui.Surface
---@param width integer
---@param state lcd.ui.LabelState
---@return string[] lines the text broken at `width`, from the cache if possible
---@return integer line_height
local function lines_at(node, surface, width, state)
  state.lines[width] = state.lines[width] or surface:_break(node.text, node, width)
  return state.lines[width], select(2, surface:_measure("", node))
end

---Draws a long text, passing the surface only the lines that are in view. Besides the lines that fit completely, up to
---three more are passed: a partly visible line at the top, another at the bottom, and one to tell the surface that the
---text continues.
---@param node lcd.ui.TextNode
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.ui.LabelState
local function draw_long(node, surface, box, state)
  local lines, height = lines_at(node, surface, box.width, state)
  local top, visible = box.y + Box.offset(box.height - #lines * height, node.valign), node._visible or box
  local above = math.max((visible.y - top) // height, 0)
  local text = table.concat(lines, "\n", above + 1, math.min(above + visible.height // height + 3, #lines))
  local y, style = top + above * height, options.merge(node, { valign = "top" })
  surface:_text(Box.new(box.x, y, box.width, box.y + box.height - y), text, style)
end

---@type lcd.ui.Kind
return {
  name = "label",
  main = "text",
  options = options.merge(rules.TEXT, rules.STYLE),
  ---@param node lcd.ui.TextNode
  measure = function(node, surface, state)
    -- `format` is cleared so that a second `measure` does not format the text again.
    node.text, node.format = reading.format(node.text, node.format), nil
    if #node.text > LONG then
      return measure_long(node, surface, state)
    end
    return surface:_measure(node.text, node)
  end,
  ---@param node lcd.ui.TextNode
  fit = function(node, surface, width, state)
    if node.wrap and #node.text > LONG then
      local lines, height = lines_at(node, surface, width, state)
      return #lines * height
    end
    return node.wrap and select(2, surface:_measure(node.text, node, width))
  end,
  ---@param node lcd.ui.TextNode
  draw = function(node, surface, box, state)
    if #node.text > LONG then
      return draw_long(node, surface, box, state)
    end
    surface:_text(box, node.text, node)
  end,
}
