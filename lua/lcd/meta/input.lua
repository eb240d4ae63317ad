---@meta
-- The parts of lcd.core that lcd.input stands on. They are private.

---@class lcd.core
local core = {}

---@class lcd.core.Edge
---@field line integer counts the requested lines from 1
---@field active boolean
---@field time number seconds on the monotonic clock

---@class lcd.core.Contacts
local Contacts = {}

---@param chip string path
---@param consumer string
---@param active_low boolean
---@param driven boolean the rows of a keypad rather than inputs
---@param ... integer offsets
---@return lcd.core.Contacts? contacts, string? message, integer? errno
function core.contacts(chip, consumer, active_low, driven, ...) end

---@return integer? active a bit for each line, string? message, integer? errno
function Contacts:get() end

---@param active integer a bit for each line
---@return true? ok, string? message, integer? errno
function Contacts:set(active) end

---@return lcd.core.Edge[]? edges oldest first, string? message, integer? errno
function Contacts:edges() end

---@return integer[]
function Contacts:descriptors() end

function Contacts:close() end

---@class lcd.core.Keyboard
local Keyboard = {}

---Turns the terminal's line editing, echo and signal keys off until it is closed.
---@return lcd.core.Keyboard? keyboard, string? message, integer? errno
function core.keyboard() end

---@return string|false|nil bytes what waits, perhaps nothing; false at the end of input
---@return string? message, integer? errno
function Keyboard:read() end

function Keyboard:close() end

---@param seconds number
---@param ... integer descriptors
---@return boolean readable
function core.wait(seconds, ...) end
