-- m:field: a widget that shows one item's value anywhere in a layout, and lets the user edit it in place. Only one of a
-- menu's fields has the focus at a time.
local class = require "lcd.base.class"
local custom = require "lcd.ui.engine.custom"
local draft = require "lcd.menu.draw.draft"
local editors = require "lcd.menu.kinds.editors"
local hints = require "lcd.menu.draw.hints"
local items = require "lcd.menu.items"
local keys = require "lcd.menu.keys"
local options = require "lcd.base.options"
local skins = require "lcd.menu.draw.skins"
local ui = require "lcd.ui"

---The state that all fields of one item share.
---@class lcd.menu.Field
---@field item lcd.menu.Item
---@field group lcd.menu.Fields
---@field text? string the value, formatted for display
---@field is_number? boolean
---@field read_in? lcd.ui.Pass the pass that last set `text` and `is_number`
---@field was_enabled? boolean whether the item was enabled in the last draw

---@class lcd.menu.FieldValues: lcd.ui.Node
---@field _skin lcd.menu.Skin set by `measure`
---@field _natural integer the width that the field asks for, set by `measure`

---@class lcd.menu.Fields
---@field state lcd.menu.State
---@field focus? lcd.menu.Item
---@field is_showing? boolean the screen shows the fields, and not the menu's rows
---@field is_lost? boolean since the last draw, the item with the focus has been hidden or disabled
---@field drawn_on? lcd.ui.Surface the surface of the last draw that showed a field
---@field _drawn? { focus?: lcd.menu.Item, edit?: lcd.menu.Edit } the focus and the edit in the last draw of a field
---@field _of table<lcd.menu.Item, lcd.menu.Field>
---@field _peers? lcd.menu.Field[] the list that `_order` was made from. `_update_focus` returns at once if it is given
---  this list again
---@field _order lcd.menu.Item[] the items that can have the focus, in the order of drawing
---@field _pending_direction? integer set when a key tried to move the focus past the first or last field in view: -1 or
---  1. If another field then comes into view on that side, the focus moves to it
local Fields = class.new()

local NO_BRACKETS = { "", "" }
local RIGHT = { align = "right" }

---@param state lcd.menu.State
---@return lcd.menu.Fields
function Fields.new(state)
  return setmetatable({ state = state, _of = {}, _order = {} }, Fields)
end

---Gives the focus to the item's field, if the item has a field.
---@param item lcd.menu.Item
---@return boolean shows whether that field shows. Before the first draw, every field counts as showing
function Fields:go_to(item)
  self.focus, self._pending_direction, self.is_lost = self._of[item] and item or self.focus, nil, false
  self.is_showing = self.is_showing and editors.position(self._order, item) ~= nil
  return self.is_showing or self._of[item] ~= nil and not (self._peers or self.state.drawn)
end

---Sets `is_lost` if the item with the focus has been hidden or disabled.
function Fields:_note_loss()
  if self._drawn and self.focus and not items.usable(self.focus) then
    self.is_lost = true
  end
end

---Keeps the focus on a field that is in view. When a key tries to move the focus past the last such field, the
---enclosing ui.scroll or ui.pages gets the key instead. If the resulting scroll or page turn has brought another field
---into view, this function moves the focus to that field.
---@param peers lcd.menu.Field[] the fields that show; a new table for each draw and each key
function Fields:_update_focus(peers)
  if peers == self._peers then
    return
  end
  local order, edit = {}, self.state.edit
  for _, peer in ipairs(peers) do
    local item = peer.item
    if peer.group == self and item._kind.accept and not editors.position(order, item) then
      order[#order + 1] = items.is(item, "enabled") and item or nil
    end
  end
  self:_note_loss()
  local at = editors.position(order, self.focus)
  self.focus = at and (order[at + (self._pending_direction or 0)] or order[at])
    or order[self._pending_direction == -1 and #order or 1]
  self._peers, self._order, self._pending_direction, self.is_showing = peers, order, nil, true
  if edit and not edit.in_row and edit.item ~= self.focus then
    self.state:drop_edit()
  end
end

---@param direction integer
---@return boolean moved
function Fields:_move(direction)
  local order = self._order
  local at = editors.position(order, self.focus) + direction
  local neighbour = order[self.state.wrap and (at - 1) % #order + 1 or at]
  self.focus, self._pending_direction = neighbour or self.focus, not neighbour and direction or nil
  return neighbour ~= nil
end

---@param key string
---@param now number
---@param typed? string
---@return boolean used
function Fields:_press(key, now, typed)
  local state, item = self.state, self.focus --[[@as lcd.menu.Item]]
  state:touch()
  if state.edit and state.edit.item == item then
    return keys.in_edit(state, key, now, typed)
  elseif key == "select" then
    state:drop_edit()
    return keys.select(state, item, true)
  end
  local direction = keys.direction(key)
  return direction ~= nil and self:_move(direction)
end

---Returns what has changed since the last draw. The view uses the result to decide whether a key may act.
---@param field lcd.menu.Field
---@return lcd.ui.Change?
local function changes(field)
  local group, drawn = field.group, field.group._drawn
  group:_note_loss()
  if group.is_lost then
    return "lost"
  elseif drawn and (drawn.focus ~= group.focus or drawn.edit ~= group.state.edit) then
    return "moved"
  elseif field.was_enabled ~= items.is(field.item, "enabled") then
    return "outdated"
  end
end

---@param node lcd.ui.Node
---@param field lcd.menu.Field
local function on_peers(node, field)
  field.group:_update_focus(node.peers)
  node._is_passive = field.group.focus ~= field.item
end

---Updates the field's text. A read-only value may come from a slow sensor, so it is read only once in each draw, and is
---not read again when a key is handled.
---@param field lcd.menu.Field
---@param pass lcd.ui.Pass
local function read_value(field, pass)
  local item, state = field.item, field.group.state
  if item._kind.accept or not field.text or pass.now and pass ~= field.read_in then
    field.text, field.is_number = items.show(item, state.store:get(item), state.words)
    field.read_in = pass
  end
end

---Returns the width of the widest value that the item is likely to hold. The field reserves this width, so that the
---widgets beside it do not move when the value changes.
---@param surface lcd.ui.Surface
---@param field lcd.menu.Field
---@param values lcd.menu.FieldValues
---@return integer
local function widest(surface, field, values)
  local item, state, skin = field.item, field.group.state, values._skin
  local width, edit = surface:measure(skin.with_unit(field.text, item.unit)), state.edit
  for _, sample in ipairs(item._kind.samples and item._kind.samples(items.current(item)) or {}) do
    local text = item._kind.appends and sample or items.show(item, sample, state.words)
    width = math.max(width, (surface:measure(skin.with_unit(text, item.unit))))
  end
  if edit and edit.item == item then
    width = math.max(width, (surface:measure(draft.fit(surface, skin, 0, edit, NO_BRACKETS).part)))
  end
  return width
end

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param field lcd.menu.Field
---@param values lcd.menu.FieldValues
---@return lcd.ui.Box place the box in which the value was drawn
---@return "edit"|"cursor"|"none" mark
local function draw_value(surface, box, field, values)
  local item, group, skin = field.item, field.group, values._skin
  local edit, elapsed = group.state.edit, surface.now - (group.state.since or surface.now)
  if edit and edit.item == item then
    local appends = item._kind.appends
    local shown = draft.fit(surface, skin, box.width, edit, appends and skin.brackets or NO_BRACKETS)
    local place = skin.place(surface, box, shown.text)
    local is_a_part = not appends and shown.part ~= shown.text
    draft.draw(surface, skin, place, shown, elapsed, skin.part or is_a_part and skins.blink or nil)
    -- When text is edited, the value already includes brackets, so the field adds no marks of its own.
    return place, appends and not skin.part and "none" or "edit"
  end
  local text = skin.with_unit(field.text, item.unit)
  local place = skin.place(surface, box, text)
  if group.focus == item and not field.is_number then
    surface:scroll(place, text, elapsed)
  else
    surface:text(place, text, RIGHT)
  end
  return place, group.focus == item and "cursor" or "none"
end

local new_field = custom({
  name = "field",
  main = false,
  options = {},
  constants = { field = "table" },
  peers = true,
  init = function(_, given)
    return given.field
  end,
  ---@param values lcd.menu.FieldValues
  ---@param field lcd.menu.Field
  measure = function(values, surface, field)
    local state, skin = field.group.state, skins.of(surface)
    state.store:fill()
    state:read_words(surface._words)
    read_value(field, values._pass)
    values._skin = skin
    values._natural = widest(surface, field, values) + skin.margins[1] + skin.margins[2]
    return values._natural, surface.cell_height
  end,
  ---@param values lcd.menu.FieldValues
  ---@param field lcd.menu.Field
  draw = function(values, surface, box, field)
    local left, right = table.unpack(values._skin.margins)
    local width = (values.width or values.grow) and box.width or math.min(box.width, values._natural)
    -- If the box is too narrow for the field, the value gets the right-hand margin too.
    local has_right_margin = values.width or width >= values._natural
    local line =
      ui.box(box.x + left, box.y, width - left - (has_right_margin and right or 0), surface.cell_height)
    local place, mark = draw_value(surface, line, field, values)
    values._skin.field(
      surface,
      ui.box(place.x - left, place.y, place.width + left + right, place.height),
      mark
    )
    surface:focus(place)
    if field.item == field.group.focus then
      hints.refusal(surface, place, field.group.state)
    end
    if not surface._is_rehearsal then
      local group = field.group
      group._drawn, group.drawn_on = { focus = group.focus, edit = group.state.edit }, surface
      group.is_lost, field.was_enabled = false, items.is(field.item, "enabled")
    end
  end,
  ---@param field lcd.menu.Field
  press = function(_, key, field, now, typed)
    return field.group:_press(key, now, typed)
  end,
  ---@param field lcd.menu.Field
  busy = function(_, field)
    return field.group.state.edit ~= nil
  end,
  ---@param field lcd.menu.Field
  timer = function(_, field, now)
    return field.group.state:timer(now)
  end,
}, { changes = changes, on_peers = on_peers, keeps_timer = true })

---@param item lcd.menu.Item
---@param spec lcd.ui.Options
---@return lcd.ui.Widget
function Fields:widget(item, spec)
  self._of[item] = self._of[item] or { item = item, group = self }
  local visible = spec.visible
  return new_field(options.merge(spec, {
    field = self._of[item],
    visible = function()
      return items.is(item, "visible") and items.is({ visible = visible }, "visible")
    end,
  }))
end

return Fields
