-- What the user saw of a screen on one display, which decides where keys go.
local class = require "lcd.base.class"
local had_room = require("lcd.ui.engine.nodes").had_room
local reader = require "lcd.ui.engine.reader"

---@class lcd.ui.Sight
---@field is_news? boolean the program, and no key, has put this screen up since it was last drawn
---@field _tree? lcd.ui.Node as it was last read; none after a key that may have changed it
---@field _ahead? boolean there has been such a key since the last draw
---@field _turned? boolean a scroll or pages used one of those keys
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
    shown[place] = node._width and had_room(node) -- a page that was read and then turned was never measured
    surprise = surprise or node._kind.peers and shown[place] ~= (before[place] ~= false) or false
  end
  self._tree, self._shown, self._ahead, self._turned = tree, shown, false, false
  self.is_news = false
  return surprise
end

---Makes the next key read the screen again.
function Sight:forget()
  self._tree = nil
end

---After a key that may have changed what the screen holds. The user expects that, so the next key may go ahead to
---what was never drawn.
function Sight:advance()
  self._tree, self._ahead = nil, true
end

---@param node lcd.ui.Node
---@param is_old boolean it was read for a draw or for an earlier key, and may have been hidden since
---@return boolean? takes nil if only a draw can tell, because it may lack room, or its `peers` may
function Sight:_takes_keys(node, is_old)
  local shown = self._shown and self._shown[node._place]
  local is_unsure = node._kind.peers and (shown == nil or self._turned)
  local inner = node ---@type lcd.ui.Node?
  while inner do
    if is_old and reader.is_hidden(inner._widget) then
      return false
    end
    is_unsure, inner = is_unsure or shown == nil and inner.optional, inner._parent
  end
  if shown == nil and self._shown and not self._ahead then
    return false
  elseif not is_unsure then
    return shown ~= false
  end
end

---@class lcd.ui.Takers
---@field [integer] lcd.ui.Node innermost first
---@field unsure? boolean only a draw can tell whether these are the right ones

---@param node lcd.ui.Node
---@param is_old boolean
---@param takers lcd.ui.Takers
function Sight:_add_takers(node, is_old, takers)
  for _, child in ipairs(node) do
    self:_add_takers(child, is_old, takers)
  end
  local takes = node._kind.press ~= nil and self:_takes_keys(node, is_old)
  takers[#takers + 1] = (takes or takes == nil and not self._shown) and node or nil
  takers.unsure = takers.unsure or takes == nil
end

---@param screen lcd.ui.Widget
---@return lcd.ui.Takers
function Sight:_takers(screen)
  local old, takers = self._tree, {}
  if old then
    reader.follow(old)
  end
  self._tree = old or reader.screen(screen)
  if self._tree then
    self:_add_takers(self._tree, old ~= nil, takers)
  end
  return takers
end

---@param screen lcd.ui.Widget
---@return boolean? needed whether the screen has to be drawn before it can tell where a key goes
function Sight:needs_draw(screen)
  return (self._ahead or not self._shown) and self:_takers(screen).unsure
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
---@return any ... the answer, if the widget gave one
function Sight:press(screen, key, now, typed)
  local takers = self:_takers(screen)
  local tree = self._tree
  self:forget() -- a widget's callback may press a key itself, or raise
  self:introduce(takers)
  for _, node in ipairs(takers) do
    local used, answer = node._kind.press(node, key, node._state, now, typed)
    if used then
      self:advance()
      self._turned = self._turned or node._kind.child_pressed ~= nil
      tell_parents(node)
      return true, table.unpack { answer }
    end
  end
  self._tree = self._tree or tree
  return false
end

return Sight
