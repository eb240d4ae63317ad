-- Decides which state a widget has. A widget normally keeps one state for its whole life. But a program may build a new
-- widget for what the user sees as the same thing, and the new widget must then take over the state of the old one.
local identity = { widgets_made = 0 }

-- A program may invent ids without end. To bound the memory, old ids are forgotten. An id is kept at least until this
-- many other ids have been used after it.
local MOST_IDS = 20000

---A position in a screen's tree of widgets. The same Place is kept when another widget comes to stand there. Its list
---part holds the places of its children.
---@class lcd.ui.Place
---@field [integer] lcd.ui.Place
---@field path string the route from the root, as in "column/2/1"
---@field newcomer? lcd.ui.Widget the widget that was last read here, if it was newly built at the time. The next new
---  widget in this place takes over its state
---@field widgets_made? integer how many widgets had been made when this place was last read
---@field owner? lcd.ui.Widget only in the place of an id: the widget that last had the id
---@field pass? lcd.ui.Pass only in the place of an id: the last pass that met the id
---@field timing? lcd.ui.Timing the animation timing that was last used here, on any display

---Maps each `id` on a screen to its place. Two tables are kept, so that ids which are no longer used are forgotten.
---@class lcd.ui.Ids
---@field recent table<string|number, lcd.ui.Place>
---@field older table<string|number, lcd.ui.Place> the previous `recent`. `older` is discarded when `recent` fills up
---  again
---@field count integer how many ids `recent` holds

---@return lcd.ui.Ids
function identity.new_ids()
  return { recent = {}, older = {}, count = 0 }
end

---@param ids lcd.ui.Ids
---@param id string|number
---@param path string the path to use if the id is new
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
---@param place lcd.ui.Place the place of the widget's id
---@param pass lcd.ui.Pass
---@return boolean claimed
local function claim_id(widget, place, pass)
  local owner = place.owner
  if owner and owner ~= widget and owner._kind == widget._kind then
    -- A definition without `options` might use `id` for its own purposes, with the same id on several widgets. Such a
    -- widget therefore takes over the state only if it looks like a replacement: the widget was built after the id was
    -- last seen, and no other widget has had the id in this pass.
    if not widget._kind.options and (place.pass == pass or widget._serial <= place.widgets_made) then
      return false
    end
    widget._memory = owner._memory
  end
  widget._memory = widget._memory or {}
  place.owner, place.pass, place.widgets_made = widget, pass, pass.widgets_made
  return true
end

---Guesses the state of a widget that has no id. If a function builds a new `ui.pages` at every draw, each new widget
---takes over the state of the previous widget in that place. But if the same widget is still there at a second draw,
---the program is evidently keeping that widget, and its state is never passed on.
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
---@param place lcd.ui.Place the widget's position in the tree
---@param pass lcd.ui.Pass
---@return lcd.ui.Place place holds the places of the widget's children. For a widget with an id, the result is the id's
---  place
function identity.resolve(widget, place, pass)
  local own_place = widget._id and place_of_id(pass.ids, widget._id, place.path)
  if own_place and claim_id(widget, own_place, pass) then
    return own_place
  end
  guess_by_place(widget, place, pass)
  return place
end

return identity
