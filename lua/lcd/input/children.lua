-- Lets the library abandon a child process without waiting for it to end. Normally, closing a file from io.popen blocks
-- until the child has ended, even when the garbage collector closes the file. To avoid that, a watch "adopts" the file,
-- which replaces the file's close function. The new function returns at once, and Lua's own close function is called
-- later, when the child has ended.
local core = require "lcd.core"
local pipe_owner = require "lcd.input.pipe_owner"

local children = {}

local LAST_TRIES, PAUSE = 25, 0.01 -- when the Lua state closes, it waits up to 25 times 10 ms for children to end

---A child process that the program no longer needs, but that is still running.
---@class lcd.input.Lingering
---@field has_ended fun(): boolean
---@field finish function called once `has_ended` is true
---@field next? lcd.input.Lingering|false the next entry; start with false, so that `linger` need not allocate memory

---The head of the list of lingering children. A linked list is used because an entry can be added without allocating
---memory, which matters when a Lua state is closing because memory has run out. Code that walks the list, such as
---`reap`, must expect a finalizer to add an entry at any moment.
---@type { next: lcd.input.Lingering|false }
local lingering = { next = false }

---Calls the entry's `finish` now if its child has ended. Otherwise it adds the entry to the list, for a later `reap`.
---@param entry lcd.input.Lingering
function children.linger(entry)
  if entry.has_ended() then
    entry.finish()
  else
    entry.next, lingering.next = lingering.next, entry
  end
end

---Removes each entry whose child has ended from the list, and calls the entry's `finish`.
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
---@field closing "terminate"|"leave"|"wait" what happens to a child that is still running when the file is closed

---Replaces the close function of a file from io.popen, so that closing the file does not wait for the child process. By
---default, the new function sends the child SIGTERM and returns at once. Lua's own close function is called later, when
---the child has ended.
---
---The child's id is looked up in /proc. If /proc does not show which of our children writes to the file, closing sends
---no signal. Lua's own close function is then called once every possible writer has ended.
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
    child:close() -- otherwise the child would be sent SIGTERM when the Lua state closes
    core.stream.hang_up(file)
    children.linger(entry)
    return true
  end)
  if not close then -- another watch has adopted the file already
    child:close()
  end
  return adopted
end

---Runs when the Lua state closes, and waits briefly for the lingering children to end. It need not send them SIGTERM,
---because the finalizers of the core.child objects do that. Those objects are newer than this module's table, so Lua
---has finalized them already.
local function reap_at_close()
  for _ = 1, LAST_TRIES do
    children.reap()
    core.sleep(lingering.next and PAUSE or 0)
  end
end

return setmetatable(children, { __gc = reap_at_close })
