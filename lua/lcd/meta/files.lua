---@meta
-- The parts of lcd.core that find and save files. They are private.

---@class lcd.core
local core = {}

---Waits until a file or a directory is written to the disk.
---@param path string
---@return true? ok, string? message, integer? errno
function core.sync(path) end

---Writes a file that must not exist yet. The file gets its final permissions before any data is written.
---@param path string
---@param data string
---@param model string the path of a file whose mode, owner and group are copied, as far as that is permitted
---@param private boolean if `model` does not exist, use mode 0600 in place of the default
---@return true? ok, string? message, integer? errno
function core.create(path, data, model, private) end

---Returns the target of a symbolic link, but only if the link belongs to the current user or to root.
---@param path string
---@return string? target nil if the path is another user's link, is no link, or does not exist
function core.trusted_link(path) end

---Returns the first bytes of a file in /sys that describes an I2C adapter, or nil if there is no such file.
---@param adapter string as in "i2c-1"
---@param attribute string a path in the adapter's directory under /sys
---@return string?
function core.adapter_attribute(adapter, attribute) end

---Returns the names in a directory, sorted. Names that begin with "." are left out.
---@param path string
---@return string[]? names, string? message, integer? errno
function core.list(path) end
