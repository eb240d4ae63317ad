-- Letting go of child processes without waiting for them. Closing a file from io.popen waits for its child, even
-- when the collector does it, so the real closing of an adopted file is put off until the child has ended.
local core = require "lcd.core"
local pipe_owner = require "lcd.input.pipe_owner"

local children = {}

local LAST_TRIES, PAUSE = 25, 0.01 -- for children that are about to end when the Lua state closes

---The collector may add an entry at any moment.
---@type { has_ended: (fun(): boolean), finish: function }[]
local lingering = {}

---@param has_ended fun(): boolean
---@param finish function called once `has_ended` is true: now, or in a later `reap`
function children.linger(has_ended, finish)
  if has_ended() then
    finish()
  else
    table.insert(lingering, { has_ended = has_ended, finish = finish })
  end
end

function children.reap()
  for index = #lingering, 1, -1 do
    if lingering[index].has_ended() then
      table.remove(lingering, index).finish()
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
  close = core.stream.replace_close(file, function()
    if adopted.closing == "wait" or has_ended() then
      return finish()
    elseif adopted.closing == "terminate" then
      child:terminate()
    end
    child:close() -- so that the closing of the Lua state sends no signal either
    core.stream.hang_up(file)
    children.linger(has_ended, finish)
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
    core.sleep(lingering[1] and PAUSE or 0)
  end
end

return setmetatable(children, { __gc = reap_at_close })
