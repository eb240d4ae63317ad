-- Letting go of child processes without waiting for them. Closing a file from io.popen waits for its child, even
-- when the collector does it, so the real closing of an adopted file is put off until the child has ended.
local core = require "lcd.core"
local pipe_owner = require "lcd.input.pipe_owner"

local children = {}

local LAST_TRIES, PAUSE = 25, 0.01 -- for children that are about to end when the Lua state closes

---@class lcd.input.Lingering
---@field has_ended fun(): boolean
---@field finish function called once `has_ended` is true
---@field next? lcd.input.Lingering|false give it as false where there may be no memory to add it

---A linked list, so that a state which closes for lack of memory can still add to it. The collector may add an entry
---at any moment.
---@type { next: lcd.input.Lingering|false }
local lingering = { next = false }

---Finishes an entry now, or in a later `reap`.
---@param entry lcd.input.Lingering
function children.linger(entry)
  if entry.has_ended() then
    entry.finish()
  else
    entry.next, lingering.next = lingering.next, entry
  end
end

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

---If the child is not known, nothing is signalled, and the file is really closed once all that it may be have ended.
---@param file file* a pipe
---@return lcd.input.Adopted
function children.adopt(file)
  local pids, pid = pipe_owner(core.stream.describe(file) --[[@as integer]])
  local adopted, child, close = { closing = "terminate" }, core.child(pid), nil
  local function has_ended()
    for _, suspect in ipairs(pids) do
      if core.has_child(suspect) then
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
  if not close then -- another watch has adopted it
    child:close()
  end
  return adopted
end

---A closing state finalizes the newest objects first. So by now, those from core.child have ended their processes.
local function reap_at_close()
  for _ = 1, LAST_TRIES do
    children.reap()
    core.sleep(lingering.next and PAUSE or 0)
  end
end

return setmetatable(children, { __gc = reap_at_close })
