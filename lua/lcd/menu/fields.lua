-- m:field: an item's value as a widget of its own, edited where it stands. The fields of a menu share one focus.
local class = require "lcd.base.class"
local draft = require "lcd.menu.draw.draft"
local editors = require "lcd.menu.kinds.editors"
local items = require "lcd.menu.items"
local keys = require "lcd.menu.keys"
local options = require "lcd.base.options"
local skins = require "lcd.menu.draw.skins"
local ui = require "lcd.ui"

---The state that all fields of one item share.
---@class lcd.menu.Field
---@field item lcd.menu.Item
---@field group lcd.menu.Fields

---@class lcd.menu.FieldValues: lcd.ui.Values
---@field _skin lcd.menu.Skin this and the rest are set when the field is measured
---@field _text string the value as it shows
---@field _is_number boolean
---@field _natural integer the width that it asks for

---@class lcd.menu.Fields
---@field state lcd.menu.State
---@field focus? lcd.menu.Item
---@field showing? boolean fields were drawn or pressed since the menu's own rows last were
---@field drawn_on? lcd.ui.Surface tells in which draw a field last showed
---@field _of table<lcd.menu.Item, lcd.menu.Field>
---@field _peers? lcd.menu.Field[] those from which `_order` was made
---@field _order lcd.menu.Item[] the items that can have the focus, as they are drawn
---@field _heading? integer the direction of a key that found no further field
---@field _patience? integer readings for which that still counts: it takes two draws to bring a field into view
---@field _seen? lcd.menu.Item|false the one that the user takes to have the focus; false once the program moved it
local Fields = class.new()

local NO_BRACKETS = { "", "" }
local RIGHT = { align = "right" }

---@param state lcd.menu.State
---@return lcd.menu.Fields
function Fields.new(state)
  return setmetatable({ state = state, _of = {}, _order = {} }, Fields)
end

---@param item lcd.menu.Item
---@return boolean has_field that shows, or that may once the fields are first drawn
function Fields:go_to(item)
  self.focus, self._heading = self._of[item] and item or self.focus, nil
  self.showing = self.showing and editors.position(self._order, item) ~= nil
  return self.showing or self._of[item] ~= nil and not (self._peers or self.state.seen)
end

---Keeps the focus on a field that shows. At the last field, a key that would move on goes to the scroll or the pages
---round it. If those then bring another field into view, the focus moves there.
---@param peers lcd.menu.Field[] a new table for each draw and each key
function Fields:_settle(peers)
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
  local at = editors.position(order, self.focus)
  local focus = at and (order[at + (self._heading or 0)] or order[at])
    or order[self._heading == -1 and #order or 1]
  self._peers, self._order, self._patience = peers, order, (self._patience or 0) - 1
  self._heading = focus == self.focus and self._patience > 0 and self._heading or nil
  self.focus, self.showing = focus, true
  if edit and not edit.in_row and edit.item ~= focus then
    self.state:drop_edit()
  end
end

---@param direction integer
---@return boolean moved
function Fields:_move(direction)
  local order = self._order
  local at = editors.position(order, self.focus) + direction
  local neighbour = order[self.state.wrap and (at - 1) % #order + 1 or at]
  self.focus, self._heading = neighbour or self.focus, not neighbour and direction or nil
  self._patience = 2
  return neighbour ~= nil
end

---@param key string
---@param now number
---@param typed? string
---@return boolean used
function Fields:_press(key, now, typed)
  local state, item = self.state, self.focus --[[@as lcd.menu.Item]]
  local is_misled = self._seen ~= nil and self._seen ~= item
  state:touch()
  self._seen, self._heading = not is_misled and self._seen, nil
  if key == "select" and is_misled then
    return true
  elseif state.edit and state.edit.item == item then
    return keys.in_edit(state, key, now, typed)
  elseif key == "select" then
    state:drop_edit()
    return keys.select(state, item, true)
  end
  local direction = keys.direction(key)
  local moved = direction ~= nil and self:_move(direction)
  self._seen = self._seen and self.focus
  return moved
end

---Wide enough for whatever the item is likely to hold, so that its neighbours stay where they are.
---@param surface lcd.ui.Surface
---@param field lcd.menu.Field
---@param values lcd.menu.FieldValues
---@return integer
local function widest(surface, field, values)
  local item, state, skin = field.item, field.group.state, values._skin
  local width, edit = surface:measure(values._text), state.edit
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
---@return lcd.ui.Box place of the text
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
    return place, appends and not skin.part and "none" or "edit" -- where it has brackets of its own
  end
  local place = skin.place(surface, box, values._text)
  if group.focus == item and not values._is_number then
    surface:scroll(place, values._text, elapsed)
  else
    surface:text(place, values._text, RIGHT)
  end
  return place, group.focus == item and "cursor" or "none"
end

local new_field = ui.widget {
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
    local item, state, skin = field.item, field.group.state, skins.of(surface)
    state.store:fill()
    field.group:_settle(values.peers)
    local text, is_number = items.show(item, state.store:get(item), state.words)
    ---@cast text -nil -- m:field takes only items that show a value
    values._skin, values._text, values._is_number = skin, skin.with_unit(text, item.unit), is_number
    values._natural = widest(surface, field, values) + skin.margins[1] + skin.margins[2]
    return values._natural, surface.cell_height
  end,
  ---@param values lcd.menu.FieldValues
  ---@param field lcd.menu.Field
  draw = function(values, surface, box, field)
    local left, right = table.unpack(values._skin.margins)
    local width = (values.width or values.grow) and box.width or math.min(box.width, values._natural)
    local has_right_margin = values.width or width >= values._natural -- else the value needs that room more
    local line =
      ui.box(box.x + left, box.y, width - left - (has_right_margin and right or 0), surface.cell_height)
    local place, mark = draw_value(surface, line, field, values)
    values._skin.field(
      surface,
      ui.box(place.x - left, place.y, place.width + left + right, place.height),
      mark
    )
    field.group._seen, field.group.drawn_on = field.group.focus or false, surface
  end,
  ---@param field lcd.menu.Field
  press = function(values, key, field, now, typed)
    field.group:_settle(values.peers)
    return field.group.focus == field.item and field.group:_press(key, now, typed)
  end,
  ---@param field lcd.menu.Field
  busy = function(_, field)
    return field.group.state.edit ~= nil
  end,
  ---@param field lcd.menu.Field
  timer = function(_, field, now)
    return field.group.state:timer(now)
  end,
}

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
