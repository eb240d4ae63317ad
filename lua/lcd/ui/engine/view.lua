-- A view is one screen on one display. It draws the screen, and it alone decides whether a key may act.
--
-- The rule is that a key acts on what the user saw. Each draw records which widgets had room, and whether the focus
-- (the box that `select` would act on) was legible. Each key is checked against that record. Between two draws, three
-- things can happen:
--   * Keys come faster than draws. The view then rehearses before each key: it lays the screen out again, without
--     changing the display. So the keys act as if each had been followed by a draw.
--   * The program moves the focus, or shows another screen. Keys that the program presses act on the new state, but
--     the user's `select` is dropped until the next draw.
--   * The program's data changes. `select` still acts on the item that the display shows with the focus, if that
--     item still exists. But if the user moves the focus first, `select` is dropped, because the user chose that
--     move by looking at the old picture.
local BACK = require("lcd.base.navigation").BACK
local Timeline = require "lcd.ui.engine.timeline"
local class = require "lcd.base.class"
local layout = require "lcd.ui.engine.layout"
local legibility = require "lcd.ui.engine.legibility"
local reader = require "lcd.ui.engine.reader"
local surfaces = require "lcd.ui.surface"

---A function that reads the toast's widgets in a pass. It returns nil if the toast is hidden. Otherwise it returns a
---second function, which draws the toast and returns the box that the toast covers.
---@alias lcd.ui.Toast fun(pass: lcd.ui.Pass): (fun(surface: lcd.ui.Surface): lcd.ui.Box)?

---@class lcd.ui.Key
---@field name string
---@field now number the time of the key, which the loop sets when it handles the key
---@field typed? string "backspace", if this `back` came from the Backspace key
---@field origin "user"|"loop"|"screen" "user" for a key from an input source, "loop" for loop:press, and "screen" for
---  screen:press. Before the first draw, a key from a source counts as "loop"
---@field toast? lcd.ui.Toast the toast that lay over the screen when the key was pressed

---What a kind's `changes` reports about a widget since it was last drawn.
---@alias lcd.ui.Change
---| "lost" # new data has removed the focused row, or the user has moved among rows that were not drawn
---| "moved" # the focus has been put elsewhere
---| "rows" # rows have come or gone, but the focus is on the same entry
---| "outdated" # a field has been enabled or disabled

---@class lcd.ui.View
---@field screen lcd.ui.Widget
---@field display? lcd.Display nil for a screen that gets keys but was never drawn
---@field words? fun(): table<string, string> returns the loop's `words` (translations), for the menus in the screen
---@field is_dialog? boolean the screen is a dialog. `back` would close the dialog, so a toast over the focus blocks
---  `back` as well as `select`
---@field _timeline? lcd.ui.Timeline
---@field _results table<any, any> what the program's functions gave in the last draw
---@field _tree? lcd.ui.Node the root node from the last time that the screen was read
---@field _takers lcd.ui.Node[] the "takers": the nodes in `_tree` that handle keys or have `peers`, innermost first
---@field _drawn_takers lcd.ui.Node[] the takers of the last draw
---@field _toast_box? lcd.ui.Box what the toast covered in the last layout
---@field _used_by? lcd.ui.State the state of the widget that last used a key; nil after a draw
---@field _is_ahead boolean the nodes may be stale, so the next key reads the screen again. It is true before the first draw too
---@field _unseen? "screen"|"focus" set if, since the draw, the program has shown this screen or moved the focus, and
---  did not do so in answer to a key
---@field _is_outdated? boolean since the draw, the program's data has changed which widgets the screen has
---@field _is_text_unchecked? boolean `_review` did not call the child functions that returned text in the last draw, so
---  it has not noticed if any of them now returns a widget
local View = class.new()

-- A rehearsal is a trial layout. In each, only one `ui.scroll` changes its position to bring the focus into view, so
-- a scroll inside another scroll needs more than one.
local MOST_REHEARSALS = 4

---@param screen lcd.ui.Widget
---@param display? lcd.Display
---@return lcd.ui.View
function View.new(screen, display)
  local self =
    { screen = screen, display = display, _results = {}, _takers = {}, _drawn_takers = {}, _is_ahead = true }
  self._timeline = display and Timeline.of(display)
  return setmetatable(self, View)
end

---Appends the nodes of a tree that handle keys or have `peers` to `takers`, innermost first.
---@param node? lcd.ui.Node
---@param takers lcd.ui.Node[]
---@return lcd.ui.Node[] takers the same list
local function add_takers(node, takers)
  for _, child in ipairs(node or {}) do
    if child[1] or child._kind.timed then
      add_takers(child, takers)
    end
  end
  takers[#takers + 1] = node and (node._kind.press or node._kind.peers) and node or nil
  return takers
end

---@param pass lcd.ui.Pass
function View:_read(pass)
  self._tree = reader.screen(self.screen, pass)
  self._takers = add_takers(self._tree, {})
  for _, node in ipairs(self._takers) do
    node._scroll_to_focus = node._state == self._used_by
  end
end

---Sets `node.peers` on each node whose kind has `peers = true`, such as a menu's field. `peers` lists the states of all
---widgets of that kind that have room on the screen. Before the first layout of these nodes, all count as having room.
function View:_introduce_peers()
  local by_kind = {}
  for _, node in ipairs(self._takers) do
    local kind = node._kind
    if kind.peers then
      by_kind[kind] = by_kind[kind] or {}
      node.peers = by_kind[kind]
      node.peers[#node.peers + 1] = node._has_room ~= false and node._state or nil
    end
  end
end

---Sets the final `peers` lists, and calls each kind's `on_peers`. Called once it is known which widgets have room,
---before they are drawn or get a key.
function View:_announce_peers()
  self:_introduce_peers()
  for _, node in ipairs(self._takers) do
    if node._kind.on_peers then
      node._kind.on_peers(node, node._state)
    end
  end
end

---Lays the tree out on a surface, and records what the user can see of it.
---@param surface lcd.ui.Surface
---@param draw_toast? fun(surface: lcd.ui.Surface): lcd.ui.Box
function View:_lay_out(surface, draw_toast)
  for _, node in ipairs(self._takers) do
    legibility.forget(node)
  end
  surface._words = self.words and self.words()
  if self._tree then
    layout.show(self._tree, surface, surface._screen)
  end
  if surface._draw_last then
    surface._draw_last()
  end
  self._toast_box = draw_toast and draw_toast(surface)
  for _, node in ipairs(self._takers) do
    node._has_room = legibility.has_room(node, surface)
  end
end

---Lays the tree out without changing the display. It repeats the layout until every scroll has brought its focus into
---view.
---@param now number
---@param draw_toast? fun(surface: lcd.ui.Surface): lcd.ui.Box
function View:_rehearse(now, draw_toast)
  self:_introduce_peers()
  for _ = 1, MOST_REHEARSALS do
    local surface = surfaces.new(self.display, now)
    surface._is_rehearsal = true
    surface:_off_the_glass(function()
      self:_lay_out(surface, draw_toast)
    end)
    if not surface._has_scrolled then
      break
    end
  end
end

---Returns whether a draw needs a rehearsal (a trial layout) first. Menu fields need a rehearsal to learn which of them
---have room. A scroll needs one to find the focus of any key-handling widget inside it. `takers` lists inner widgets
---first, so a scroll at index 1 contains no such widget, and is skipped.
---@param takers lcd.ui.Node[]
---@return boolean
local function needs_rehearsal(takers)
  for index, node in ipairs(takers) do
    if node._kind.peers or (node._kind.follows_focus and index > 1) then
      return true
    end
  end
  return false
end

---Replaces all that the display shows, in one batch.
---@param now number
---@param toast? lcd.ui.Toast
---@return number? due the time at which the picture next changes by itself
function View:draw(now, toast)
  local display, timeline = assert(self.display), assert(self._timeline)
  local pass, surface = reader.new_pass({}, timeline, now), surfaces.new(display, now)
  -- If one of the program's functions raises an error, the new nodes get no layout. `_is_ahead` then stays true, so
  -- that the next key reads the screen again.
  self._is_ahead = true
  timeline:run_timers(now)
  self:_read(pass)
  local draw_toast = toast and toast(pass)
  if needs_rehearsal(self._takers) then
    self:_rehearse(now)
    self:_announce_peers()
  end
  surface._blink_time = timeline:beat(pass.blinking, now)
  display:batch(function()
    surface:_begin()
    self:_lay_out(surface, draw_toast)
    surface:_finish()
  end)
  timeline:finish(pass, surface)
  for _, node in ipairs(self._takers) do
    -- The widget may once have been drawn as a whole screen. Forget that old view, so that widget:press does not check
    -- keys against it.
    node._widget._view = nil
  end
  self.screen._view, self._results, self._drawn_takers = self, pass.results, self._takers
  self._is_ahead, self._is_outdated, self._unseen, self._used_by = false, false, nil, nil
  return surface._due
end

---Compares two trees of nodes. Two nodes differ if their kinds differ, or if they handle keys and have different
---states. There is one exception: if a function has built a widget anew during this pass, a different state does not
---count, unless the kind has `changes`, as menus and fields do.
---@param old? lcd.ui.Node
---@param new? lcd.ui.Node
---@return lcd.ui.Node|boolean where false if the trees match; true if `old` and `new` themselves differ; otherwise the
---  node in the new tree whose child is the first to differ
local function difference(old, new)
  if not (old and new) then
    return old ~= new
  end
  local kind, is_rebuilt = new._kind, new._widget._serial > new._pass.widgets_made
  local is_replaced = kind.press and old._state ~= new._state and (kind.changes or not is_rebuilt)
  if old._kind ~= kind or is_replaced then
    return true
  end
  for index = 1, math.max(#old, #new) do
    local where = difference(old[index], new[index])
    if where then
      return where == true and new or where
    end
  end
  return false
end

---Asks each widget that had room in the last draw what has changed in it since then.
---@return table<lcd.ui.Change, true> changes the set of their answers
function View:_changes()
  local changes = {}
  for _, node in ipairs(self._drawn_takers) do
    local change = node._has_room and node._kind.changes and node._kind.changes(node._state, node)
    if change then
      changes[change] = true
    end
  end
  return changes
end

---Finds out what the program has changed since the draw. This must run before the first key acts, or that key's
---changes would look like the program's.
---@param key? lcd.ui.Key nil when called from `before_handler`. If a key is given, child functions that returned text
---  in the last draw are not called again
function View:_review(key)
  if self._is_ahead or self._is_outdated then
    return
  end
  local pass = reader.new_pass(self._results)
  pass.keeps_text, self._is_text_unchecked = key ~= nil, key ~= nil
  local where, changes = difference(self._tree, reader.screen(self.screen, pass)), self:_changes()
  -- True if a widget's `child` has changed, as when m:home() makes a menu show its home screen.
  local has_new_child = type(where) == "table" and where._kind.child
  if changes.moved or (has_new_child and key and key.origin ~= "user") then
    self._is_ahead, self._unseen = true, "focus"
  else
    -- Before `on_key` (when `key` is nil), rows that have come or gone in a menu also make the view outdated. Otherwise
    -- `View:press` would lay the screen out again, and could let `select` act on a row that the user never saw.
    self._is_outdated = where ~= false or changes.outdated or (not key and (changes.rows or changes.lost))
  end
end

---Returns whether the screen must be laid out again before a key. Returns false if the only widgets that handle keys
---are the same `ui.pages` as before, since a page turns in the same way whatever the layout. Also returns false if
---there is no open display to lay the screen out on.
---@param before lcd.ui.Node[] the value of `_takers` in the previous pass
---@return boolean
function View:_needs_layout(before)
  for index, node in ipairs(self._takers) do
    local old = before[index]
    if not (node._kind.ignores_layout and old and old._state == node._state and old._has_room ~= false) then
      return self.display ~= nil and not self.display._closed
    end
  end
  return false
end

---Reads the screen again and, if necessary, lays it out without changing the display. The nodes then describe what the
---user would see now, if each key had been followed by a draw.
---@param key lcd.ui.Key
function View:_catch_up(key)
  local pass, before = reader.new_pass(self._results, self._timeline), self._takers
  self:_read(pass)
  if pass.has_new_widget and self._is_text_unchecked and key.origin == "user" then
    -- A function that returned text now returns a widget. The cause could be a key or new data. To be safe, assume new
    -- data, which the user has not seen.
    self._is_outdated = true
  end
  local needs_layout = self:_needs_layout(before)
  local draw_toast = needs_layout and key.toast and key.toast(pass) or nil
  reader.complete(pass, needs_layout)
  if needs_layout then
    self:_rehearse(self._timeline.now or key.now, draw_toast)
  end
end

---@param node? lcd.ui.Node
---@return boolean hidden whether the program has hidden the widget, or any of its ancestors, since the node was read
local function is_hidden_now(node)
  return node ~= nil and (reader.is_hidden(node._widget) or is_hidden_now(node._parent))
end

---@param node lcd.ui.Node
---@param key lcd.ui.Key
---@return boolean
local function takes_key(node, key)
  local is_partly_hidden = node._is_clipped and not node._names_focus
  return node._kind.press ~= nil
    and node._has_room ~= false
    and not node._is_passive
    and not (is_partly_hidden and key.name == "select")
end

---Returns whether to drop the key, because the user could not see what it would act on: the node's focus is under the
---toast or cut off, or the row with the focus has been lost.
---@param node lcd.ui.Node
---@param key lcd.ui.Key
---@return boolean?
function View:_drops_at_taker(node, key)
  local is_covered = key.toast and legibility.is_covered(node, self._toast_box, self.is_dialog)
  if key.name ~= "select" then
    return is_covered and self.is_dialog and BACK[key.name]
  end
  local is_lost = node._kind.changes and node._kind.changes(node._state, node) == "lost"
  return (is_covered and not node._only_opens) or node._is_clipped or is_lost
end

---@param node lcd.ui.Node the node that has used a key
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
---@param key lcd.ui.Key
---@return boolean? used nil if the key was meant for a widget that the program has since hidden. The key then did
---  nothing, but the user believes that it acted
---@return any answer
function View:_offer(key)
  self:_announce_peers()
  for _, node in ipairs(self._takers) do
    if takes_key(node, key) then
      if self._is_outdated and is_hidden_now(node) then
        return nil -- the key was meant for this widget, so no other may have it
      elseif self:_drops_at_taker(node, key) then
        -- Drop the key, but report it as used, so that no other widget gets it.
        return true
      end
      local used, answer = node._kind.press(node, key.name, node._state, key.now, key.typed)
      if used then
        self._used_by = node._state
        tell_parents(node)
        return true, answer
      end
    end
  end
  return false
end

---@param key lcd.ui.Key
---@return boolean? drops true to drop the key, because it would confirm or cancel something not yet drawn
function View:_drops_before_draw(key)
  local is_select = key.name == "select"
  if
    key.origin == "user" and ((is_select and self._unseen) or (BACK[key.name] and self._unseen == "screen"))
  then
    return true
  end
  local follows_a_key = is_select and self._is_ahead and key.origin ~= "screen"
  -- Drop a `select` that follows another key, if widgets or rows have changed since the draw. The earlier key might
  -- have moved the focus to an item that the user has never seen.
  return follows_a_key and (self._is_outdated or self:_changes().lost)
end

---Gives a key to the screen, if it may act.
---@param key lcd.ui.Key
---@return boolean used also true for a dropped key, but false if the key was meant for a widget that is now hidden
---@return any answer if the widget gave one
function View:press(key)
  if self._takers[1] then
    self:_review(key)
  end
  if self._is_ahead then
    self:_catch_up(key)
  end
  if self:_drops_before_draw(key) then
    return true
  end
  local was_ahead = self._is_ahead
  -- Mark the nodes as stale before offering the key, because a widget's callback might press another key, or raise an
  -- error.
  self._is_ahead = true
  local used, answer = self:_offer(key)
  self._is_ahead = used ~= false or was_ahead
  return used or false, answer
end

---Call this before the program handles a key itself, as in `on_key`. Changes that the program makes after this call
---count as the result of the user's key, so they do not cause `select` to be dropped.
function View:before_handler()
  self:_review()
  -- Have the next key read the screen again, unless the view is outdated. An outdated view keeps the nodes of the last
  -- draw, so that the key goes to the widgets that the display still shows.
  self._is_ahead = self._is_ahead or not self._is_outdated
end

---Tells the view that it has come to the top: the program has shown its screen, or has closed the dialog over it.
---@param is_for_key? boolean the change happened while a key was being handled, so the user expects the change
function View:changed(is_for_key)
  self._is_ahead, self._is_outdated, self._is_text_unchecked = true, false, false
  if not is_for_key then
    self._unseen = "screen"
  end
end

return View
