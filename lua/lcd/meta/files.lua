---@meta
-- The parts of lcd.core that find and save files. They are private.

---@class lcd.core
local core = {}

---Flushes a file or a directory to the medium.
---@param path string
---@return true? ok, string? message, integer? errno
function core.sync(path) end

---Writes a file that must not exist yet. It has its final rights before its first byte.
---@param path string
---@param data string
---@param model string a file whose mode, owner and group it takes, as far as the process may give them
---@param private boolean where `model` does not exist, the mode is 0600 in place of the default
---@return true? ok, string? message, integer? errno
function core.create(path, data, model, private) end

---The first bytes of a file that describes an I2C adapter, if there is one.
---@param adapter string as in "i2c-1"
---@param attribute string a path in its directory under /sys
---@return string?
function core.adapter_attribute(adapter, attribute) end

---The names in a directory, sorted, without the hidden ones.
---@param path string
---@return string[]? names, string? message, integer? errno
function core.list(path) end
