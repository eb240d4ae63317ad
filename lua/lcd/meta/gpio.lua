---@meta
-- The parts of lcd.core that give access to GPIO chips and input lines. They are private.

---@class lcd.core
---@field gpiod 1|2 libgpiod's major version
---@field describe_chip fun(path: string, with_lines?: boolean): lcd.GpioChip?, table|string|nil, integer?
---@field device_group fun(path: string): string?
local core = {}

---@class lcd.core.Edge
---@field line integer the line's position among the requested lines, from 1
---@field active boolean
---@field time number seconds on the monotonic clock

---@class lcd.core.ContactMode
---@field active_low boolean
---@field biased? boolean a pull resistor keeps each line at its inactive level
---@field edges? boolean the inputs report their edges; this needs a GPIO chip with interrupts
---@field driven? boolean the lines are outputs that drive a keypad's rows, and not inputs

---@class lcd.core.Contacts
local Contacts = {}

---@param chip string path
---@param consumer string
---@param mode lcd.core.ContactMode
---@param ... integer offsets
---@return lcd.core.Contacts? contacts, string? message, integer? errno
function core.contacts(chip, consumer, mode, ...) end

---@return integer? active a mask with one bit for each line, which is set if the line is active
---@return string? message, integer? errno
function Contacts:get() end

---@param active integer a mask with one bit for each line; set the bit to make the line active
---@return true? ok, string? message, integer? errno
function Contacts:set(active) end

---@return lcd.core.Edge[]? edges the edges of any one line are in order, oldest first
---@return string? message, integer? errno
function Contacts:edges() end

---@return integer[]
function Contacts:descriptors() end

function Contacts:close() end
