-- Letting go of child processes without waiting for them. Closing a file from io.popen waits for its child, even
-- when the garbage collector closes it. So a watch adopts such a file: closing it then returns at once, and the real
-- closing is put off until the child has ended.
local core = require "lcd.core"
local pipe_owner = require "lcd.input.pipe_owner"

local children = {}

local LAST_TRIES, PAUSE = 25, 0.01 -- a closing Lua state waits this long for its last children to end

---A child that nobody wants any more, but that has not ended yet.
---@class lcd.input.Lingering
---@field has_ended fun(): boolean
---@field finish function called once `has_ended` is true
---@field next? lcd.input.Lingering|false the next entry; if it starts as false, linking this entry needs no memory

---The head of the list of lingering children. It is a linked list, because adding to one needs no memory, and a Lua
---state may be closing for lack of memory. A finalizer may add an entry at any moment, even during `reap`.
---@type { next: lcd.input.Lingering|false }
local lingering = { next = false }

---Finishes the entry now if its child has ended, or else keeps it for a later `reap`.
---@param entry lcd.input.Lingering
function children.linger(entry)
  if entry.has_ended() then
    entry.finish()
  else
    entry.next, lingering.next = lingering.next, entry
  end
end

---Finishes the entries whose children have ended.
function children.reap()
  local previous = lingering
  while previous.next do
    local entry = previous.next --[[@as lcd.input.Lingering]]
    if entry.has_ended() and previous.next == entry then
      previous.next = entry.next
      entry.finish()
    else
      previous = entry
    end
  end
end

---@class lcd.input.Adopted
---@field closing "terminate"|"leave"|"wait" what closing the file does with a child that still runs

---Gives a file from io.popen a close function that does not wait for the child. If /proc does not show which child
---writes to the file, no child gets a signal, and Lua's own close function runs once all possible writers have ended.
---@param file file* a pipe
---@return lcd.input.Adopted
function children.adopt(file)
  local pids, pid = pipe_owner(core.stream.describe(file) --[[@as integer]])
  local adopted, child, close = { closing = "terminate" }, core.child(pid), nil
  local function has_ended()
    for _, candidate in ipairs(pids) do
      if core.has_child(candidate) then
        return false
      end
    end
    return true
  end
  local function finish()
    child:close()
    return assert(close)(file)
  end
  local entry = { has_ended = has_ended, finish = finish, next = false }
  close = core.stream.replace_close(file, function()
    if adopted.closing == "wait" or has_ended() then
      return finish()
    elseif adopted.closing == "terminate" then
      child:terminate()
    end
    child:close() -- so that the closing of the Lua state sends no signal either
    core.stream.hang_up(file)
    children.linger(entry)
    return true
  end)
  if not close then -- another watch has adopted the file already
    child:close()
  end
  return adopted
end

---Runs when the Lua state closes, and waits briefly for the lingering children to end. It sends no signal itself: Lua
---finalizes newer objects first, so the objects from core.child have already signalled their processes.
local function reap_at_close()
  for _ = 1, LAST_TRIES do
    children.reap()
    core.sleep(lingering.next and PAUSE or 0)
  end
end

return setmetatable(children, { __gc = reap_at_close })
