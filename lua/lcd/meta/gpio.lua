---@meta
-- The parts of lcd.core that stand for GPIO chips and input lines. They are private.

---@class lcd.core
---@field gpiod 1|2 libgpiod's major version
---@field describe_chip fun(path: string, with_lines?: boolean): lcd.GpioChip?, table|string|nil, integer?
---@field device_group fun(path: string): string?
local core = {}

---@class lcd.core.Edge
---@field line integer counts the requested lines from 1
---@field active boolean
---@field time number seconds on the monotonic clock

---@class lcd.core.ContactMode
---@field active_low boolean
---@field biased? boolean pulled to the inactive level
---@field edges? boolean inputs that report their edges, which takes an interrupt
---@field driven? boolean the rows of a keypad rather than inputs

---@class lcd.core.Contacts
local Contacts = {}

---@param chip string path
---@param consumer string
---@param mode lcd.core.ContactMode
---@param ... integer offsets
---@return lcd.core.Contacts? contacts, string? message, integer? errno
function core.contacts(chip, consumer, mode, ...) end

---@return integer? active a bit for each line
---@return string? message, integer? errno
function Contacts:get() end

---@param active integer a bit for each line
---@return true? ok, string? message, integer? errno
function Contacts:set(active) end

---@return lcd.core.Edge[]? edges each line's oldest first
---@return string? message, integer? errno
function Contacts:edges() end

---@return integer[]
function Contacts:descriptors() end

function Contacts:close() end
