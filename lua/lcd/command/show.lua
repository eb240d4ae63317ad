-- lcd show: puts standard input on a display as it arrives.
--
-- A job is one run of the command. The job opens the display only when there is something to send. It uses the option
-- `keep`, so that the old picture stays until the new picture is drawn. With --row, the job closes the display after
-- each update, so that other jobs can draw the other rows.
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local make_painter = require "lcd.command.painter"
local make_request = require "lcd.open.request"
local open = require "lcd.command.open_display"
local standard_input = require "lcd.command.standard_input"

local STDIN = 0
-- How many seconds to wait for the first input. If it comes in time, the text and the backlight change in one update.
local FIRST_WAIT = 0.1

---@class lcd.Job
---@field request lcd.Request
---@field flags lcd.Flags
---@field painter lcd.Painter
---@field changes table options that override the user's
---@field live boolean whether a virtual module draws itself in the terminal
---@field display? lcd.Character|lcd.Graphic|lcd.Segment nil while the job does not have the display open
---@field drawn boolean whether the job has had any text to show yet
---@field refresh_in? number seconds until an update is due even without input
---@field error? string why the last update failed
local Job = class.new()

---Closes the display, so that another program can open it.
function Job:release()
  if self.display then
    self.display:close()
    self.display = nil
  end
end

Job.__close = Job.release

---Opens the display if necessary. Then sends the backlight setting, and the picture if there is one.
---@return boolean opened
function Job:update()
  if not self.display then
    self.display, self.error = open(self.request, self.changes, self.live)
  end
  local display, problem = self.display, nil
  if not display then
    return false
  end
  self.changes.font = display.font -- so that opening the display again does not load the font again
  local _, message = display:batch(function()
    if self.flags.backlight ~= nil then
      display:backlight(self.flags.backlight)
    end
    problem = self.drawn and select(2, failure.catch(self.painter.draw, display)) or nil
  end)
  self.error, self.refresh_in = problem or message, self.drawn and display:refresh_in() or nil
  if self.changes.keep and (self.flags.row or not self.drawn) then
    self:release()
  end
  return true
end

---Adds text to the picture, and sends the picture. Returns false, which ends the job, if the display cannot be opened
---for the first picture. For a later picture, that failure gives only a warning, and the next update tries again.
---@param text string
---@return boolean goes_on
function Job:show(text)
  local first, known = not self.drawn, self.error
  self.drawn = true
  self.painter.add(text)
  local opened = self:update()
  if not opened and not first and not known then
    warn("lcd: ", self.error)
  end
  return opened or not first
end

---Shows standard input until it ends. While no input comes, the job still wakes up for the display's periodic refresh.
---@param typed boolean whether standard input is a terminal
---@param may_stay boolean whether the old picture stays if the input turns out to be empty
---@return string? problem
function Job:follow_input(typed, may_stay)
  local read = standard_input()
  local text, ended, cause = read(FIRST_WAIT)
  local starts_empty = text == "" and (may_stay or not ended)
  -- The program that feeds the input may be slow to start. Meanwhile, set the backlight and show a virtual module.
  if starts_empty and (self.request.simulated or self.flags.backlight ~= nil) and not self:update() then
    return self.error
  end
  while not cause do
    local refresh, was_empty = self.drawn and not ended, ended and not self.drawn
    local due = text ~= "" or refresh or was_empty and not may_stay
    local gave_up = due and not self:show(text)
    if typed and self.request.simulated and text ~= "" and not gave_up then
      print(self.display)
    end
    if gave_up or ended then
      return self.error
    end
    text, ended, cause = read(self.refresh_in)
  end
  return "standard input: " .. cause
end

---@param model string
---@param options table
---@param flags lcd.Flags
return function(model, options, flags)
  local request = make_request(model, options)
  local shared = not request.simulated and options.keep ~= false
  local light_alone = flags.backlight ~= nil and not (flags.row or flags.align or flags.big or flags.text)
  local terminal = core.terminal_size(STDIN) ~= nil
  local typed = terminal and not flags.text and not light_alone
  local job <close> = setmetatable({
    request = request,
    flags = flags,
    painter = make_painter(request.model.kind, flags, shared),
    changes = { keep = shared },
    live = core.terminal_size() ~= nil and not typed, -- echoed typing would garble a picture drawn in place
    drawn = false,
  }, Job)
  if flags.backlight == false or flags.backlight == 0 then
    job.changes.lit = false -- so that the backlight does not flash while the display opens
  end
  warn "@on"
  local problem
  if flags.text then
    job:show(flags.text)
  elseif terminal and light_alone then
    job:update()
  else
    problem = job:follow_input(typed, light_alone)
  end
  if request.simulated and job.display and not job.live and not typed and not problem then
    io.write(tostring(job.display), "\n")
  end
  if problem or job.error then
    failure.raise(problem or job.error)
  end
end
