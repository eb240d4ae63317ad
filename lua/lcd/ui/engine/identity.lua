-- Decides which state a widget has. A widget normally keeps its own for life. But a program may build a new widget
-- for what the user sees as the same thing, and the new widget must then take over the state of the old one.
local identity = { widgets_made = 0 }

local MOST_IDS = 20000 -- a program may invent ids without end, so those that have long been out of use are forgotten

---A position in a screen's tree. It outlasts the widgets that stand there. The list part has its children's places.
---@class lcd.ui.Place
---@field [integer] lcd.ui.Place
---@field path string the way from the root, as in "column/2/1"
---@field newcomer? lcd.ui.Widget the widget that was last read here, if it was newly built then. The next new widget here takes its state
---@field widgets_made? integer how many widgets had been made when this place was last read
---@field owner? lcd.ui.Widget only for an id's place: the widget that last had the id
---@field pass? lcd.ui.Pass only for an id's place: the pass that last read it
---@field timing? lcd.ui.Timing the timing that was last used here, on whichever display

---The places of a screen's ids.
---@class lcd.ui.Ids
---@field recent table<string|number, lcd.ui.Place>
---@field older table<string|number, lcd.ui.Place> dropped when `recent` is full
---@field count integer of those in `recent`

---@return lcd.ui.Ids
function identity.new_ids()
  return { recent = {}, older = {}, count = 0 }
end

---@param ids lcd.ui.Ids
---@param id string|number
---@param path string where the id is first seen
---@return lcd.ui.Place
local function place_of_id(ids, id, path)
  local place = ids.recent[id]
  if not place then
    place = ids.older[id] or { path = path }
    if ids.count == MOST_IDS then
      ids.recent, ids.older, ids.count = {}, ids.recent, 0
    end
    ids.recent[id], ids.count = place, ids.count + 1
  end
  return place
end

---Gives the widget the state that goes with its id.
---@param widget lcd.ui.Widget
---@param place lcd.ui.Place that of the id
---@param pass lcd.ui.Pass
---@return boolean claimed
local function claim_id(widget, place, pass)
  local owner = place.owner
  if owner and owner ~= widget and owner._kind == widget._kind then
    -- A definition without `options` may use `id` for its own purposes, and give one id to several widgets. Such a
    -- widget takes over the state only if it was built after the id was last read, and in another pass.
    if not widget._kind.options and (place.pass == pass or widget._serial <= place.widgets_made) then
      return false
    end
    widget._memory = owner._memory
  end
  widget._memory = widget._memory or {}
  place.owner, place.pass, place.widgets_made = widget, pass, pass.widgets_made
  return true
end

---Without an id, we guess. If a function builds a new `ui.pages` at every draw, each one takes the state of the one
---before it in that place. A widget that stays for a second draw is being kept by the program, and keeps its state.
---@param widget lcd.ui.Widget
---@param place lcd.ui.Place
---@param pass lcd.ui.Pass
local function guess_by_place(widget, place, pass)
  local before = place.newcomer
  if not widget._memory then
    local is_new = widget._serial > (place.widgets_made or pass.widgets_made)
    place.newcomer = is_new and widget or nil
    if is_new and before and before._kind == widget._kind then
      widget._memory, before._memory = before._memory, nil
    end
    widget._memory = widget._memory or {}
  elseif pass.now or before ~= widget then
    place.newcomer = nil
  end
  place.widgets_made = pass.widgets_made
end

---Makes sure that the widget has its state in `_memory`.
---@param widget lcd.ui.Widget
---@param place lcd.ui.Place where it stands in the tree
---@param pass lcd.ui.Pass
---@return lcd.ui.Place place under which its children are kept: the id's place, if it has an id
function identity.resolve(widget, place, pass)
  local own_place = widget._id and place_of_id(pass.ids, widget._id, place.path)
  if own_place and claim_id(widget, own_place, pass) then
    return own_place
  end
  guess_by_place(widget, place, pass)
  return place
end

return identity
