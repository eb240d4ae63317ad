-- A job runs a program, and passes each line of its output to a script's function, as a watch does for a file. The
-- library starts the program itself, so it knows the process's id, which io.popen does not reveal.
local Watch = require "lcd.input.watch"
local check = require "lcd.base.check"
local children = require "lcd.input.children"
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require("lcd.base.file").failure
local options = require "lcd.base.options"
local tree = require "lcd.base.tree"

---A list of the program's name, which is looked up in PATH, and then the program's arguments.
---@class lcd.input.Command
---@field [integer] string|number
---@field input? string|number|false the text that the program gets as its standard input

---@class lcd.input.Job: lcd.input.Watch
---@field status? integer the exit status, or 128 + the number of a fatal signal; set before `on_line` gets nil
---@field _arguments string[]
---@field _input? string the program's standard input; kept only until the program has started
---@field _child lcd.core.Child
---@field _has_output_ended? boolean
local Job = class.new(Watch)

local COMMAND_RULES = { input = options.or_false(options.text) }
local CHECK_EVERY = 0.02 -- seconds between checks for the program's exit, if the kernel has no pidfd to wait on

---@return lcd.process
local function load_process()
  local found, module = pcall(require, "lcd.process")
  if not found and tostring(module):find "^module 'lcd.process' not found" then
    check.raise "loop:spawn needs the module lcd.process, which this program has left out"
  end
  return found and module or error(module, 0)
end

---Starts the program, with its standard output going into a new pipe that this job reads.
---@return lcd.input.Job? job
---@return string? message
---@return integer? errno
function Job:_start()
  local start = load_process().start
  local reader, writer, errno = core.stream.pipe()
  if not reader then
    return failure(self._name, writer --[[@as string]], errno)
  end
  local _ <close> = writer
  self:_use(reader)
  local output = core.stream.describe(writer) --[[@as integer]]
  local ok, cause, code = start(self._child, output, self._input, table.unpack(self._arguments))
  self._input = nil -- not kept, since it may be large, or a secret
  if not ok then
    self:cancel()
    return failure(self._name, cause --[[@as string]], code)
  end
  self._is_over = false
  return self
end

---Reads a chunk of the program's output. The job ends only when the output has ended and the process has exited.
function Job:_read_chunk()
  if not self._has_output_ended then
    Watch._read_chunk(self)
    self._has_output_ended, self._end = self._end ~= nil, nil
  end
  if self._has_output_ended then
    self._descriptor = self._child:descriptor()
    self._end = self._child:status() ~= false and {} or nil
  end
end

---Returns the seconds until the job must be read even if no descriptor is readable. A job that has no descriptor to
---wait on is read every CHECK_EVERY seconds, to see whether its program has exited.
---@return number seconds
function Job:_timeout()
  return math.min(Watch._timeout(self), self._descriptor and math.huge or CHECK_EVERY)
end

---Sets `status`, and then calls the script's function with nil, to tell it that the job has ended.
---@param loop any
function Job:_announce_end(loop)
  local status, cause, errno = self._child:status()
  self.status = status or nil
  self._end = { message = cause and select(2, failure(self._name, cause)), errno = errno }
  self._child:close() -- before `cancel`, which would otherwise send SIGTERM to the program's background processes
  Watch._announce_end(self, loop)
end

---Stops watching, and sends SIGTERM to the program and its process group. It does not wait for them to end. Cancelling
---twice is harmless.
function Job:cancel()
  local child = self._child
  child:terminate()
  Watch.cancel(self)
  children.linger {
    has_ended = function()
      return child:status() ~= false
    end,
    finish = function()
      child:close()
    end,
  }
end

Job.__gc = Job.cancel

class.guard(Job, "job", "job:cancel()")

---@param given any
---@return string[] arguments
---@return string? input
local function check_command(given)
  check.that(type(given) == "table" and given[1], given, "the command", 'a list such as { "ls", "-l" }')
  local arguments, named = {}, select(2, tree.split(given))
  for key in pairs(given) do -- unlike ipairs, this goes on past a nil in the list, so the nil is reported
    if named[key] == nil then
      local name = ("word %d of the command"):format(#arguments + 1)
      local text = check.text(given[#arguments + 1], name)
      arguments[#arguments + 1] = check.that(not text:find "\0", text, name, "without a zero byte")
    end
  end
  return arguments, options.check(named, "command option", COMMAND_RULES).input
end

---@param given lcd.input.Command
---@param on_line lcd.input.OnLine
---@return lcd.input.Job job not active until `_start` has succeeded
return function(given, on_line)
  local arguments, input = check_command(given)
  local job = Watch._common_fields(arguments[1], on_line)
  job._arguments, job._input, job._is_over = arguments, input, true
  job._child = core.child()
  return setmetatable(job, Job)
end
