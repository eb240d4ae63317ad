-- What the user saw of a screen on one display, which decides where keys go.
local class = require "lcd.base.class"
local had_room = require("lcd.ui.nodes").had_room
local reader = require "lcd.ui.reader"

---@class lcd.ui.Sight
---@field _tree? lcd.ui.Node as it was last read; none after a key that may have changed it
---@field _ahead? boolean there has been such a key since the last draw
---@field _shown? table<lcd.ui.Place, boolean> whether the last draw had room for what it read there
local Sight = class.new()

---@return lcd.ui.Sight sight of a screen that was never drawn, in which everything takes keys
function Sight.new()
  return setmetatable({}, Sight)
end

---Gives each node whose definition has `peers` the states of all of its kind that show. Which of them will
---have room is not known until they are drawn, so this goes by the last draw.
---@param nodes lcd.ui.Node[]
function Sight:introduce(nodes)
  local by_kind = {}
  for _, node in ipairs(nodes) do
    local kind = node._kind
    if kind.peers then
      by_kind[kind] = by_kind[kind] or {}
      node.peers = by_kind[kind]
      node.peers[#node.peers + 1] = not (self._shown and self._shown[node._place] == false) and node._state
        or nil
    end
  end
end

---Notes what a draw has shown.
---@param tree? lcd.ui.Node
---@param timed lcd.ui.Node[] its nodes that are `timed`, as all that take keys are
---@return boolean surprise the `peers` were not as expected, so that another draw is due
function Sight:record(tree, timed)
  local before, shown, surprise = self._shown or {}, {}, false
  for _, node in ipairs(timed) do
    local place = node._place
    shown[place] = had_room(node)
    surprise = surprise or node._kind.peers and shown[place] ~= (before[place] ~= false) or false
  end
  self._tree, self._shown, self._ahead = tree, shown, false
  return surprise
end

---Makes the next key read the screen again, because a key may have changed what it holds.
function Sight:advance()
  self._tree, self._ahead = nil, true
end

---An earlier key may have brought up what was never drawn. That takes keys, so that a quick user can go ahead,
---unless it is `optional`, and so may never show.
---@param node lcd.ui.Node
---@param is_old boolean it was read for a draw or for an earlier key, and may have been hidden since
---@return boolean
function Sight:_takes_keys(node, is_old)
  local shown = not self._shown or self._shown[node._place]
  local inner = node ---@type lcd.ui.Node?
  while inner and shown ~= false do
    if shown == nil and (inner.optional or not self._ahead) or is_old and reader.is_hidden(inner._widget) then
      return false
    end
    inner = inner._parent
  end
  return shown ~= false
end

---@param node lcd.ui.Node
---@param is_old boolean
---@param takers lcd.ui.Node[]
---@return lcd.ui.Node[] takers with those of this node added, innermost first
function Sight:_takers(node, is_old, takers)
  for _, child in ipairs(node) do
    self:_takers(child, is_old, takers)
  end
  takers[#takers + 1] = node._kind.press and self:_takes_keys(node, is_old) and node or nil
  return takers
end

---@param node lcd.ui.Node that has used a key
local function tell_parents(node)
  local parent = node._parent
  while parent do
    if parent._kind.child_pressed then
      parent._kind.child_pressed(parent._state)
    end
    parent = parent._parent
  end
end

---Offers a key to the widgets, innermost first, until one uses it.
---@param screen lcd.ui.Widget
---@param key string
---@param now number
---@param typed? string
---@return boolean used
---@return any answer that the widget gave with it
function Sight:press(screen, key, now, typed)
  local old = self._tree
  self._tree = nil -- a widget's callback may press a key itself, or raise
  if old then
    reader.follow(old)
  end
  local tree = old or reader.screen(screen)
  local takers = tree and self:_takers(tree, old ~= nil, {}) or {}
  self:introduce(takers)
  for _, node in ipairs(takers) do
    local used, answer = node._kind.press(node, key, node._state, now, typed)
    if used then
      self:advance()
      tell_parents(node)
      return true, answer
    end
  end
  self._tree = self._tree or tree
  return false
end

return Sight
