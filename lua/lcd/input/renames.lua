-- Renames: the table with which a script changes or drops a source's keys, as in { cw = "louder", select = false }.
local check = require "lcd.base.check"

---Maps a key's name to a new name, or to false if the key is to be dropped.
---@alias lcd.input.Renames table<string, string|false>

local renames = {}

local NOT_REPEATED = check.set "select back"

---Checks a script's renames. Renaming a key that the source cannot give raises an error.
---@param given any the script's table, or nil
---@param keys table<any, string> its values are the keys that the source can give
---@param pattern? string a Lua pattern for further valid keys, if there are too many to list in `keys`
---@param valid? string describes the valid keys for the error message, which otherwise lists them
---@return lcd.input.Renames checked
function renames.check(given, keys, pattern, valid)
  local known, checked = {}, {}
  for _, key in pairs(keys) do
    known[key] = true
  end
  for old, new in pairs(given == nil and {} or check.type(given, "the new names", "table")) do
    if not (known[old] or pattern and type(old) == "string" and old:find(pattern)) then
      valid = valid or check.printable("one of " .. table.concat(check.names(known), ", "))
      check.that(false, old, "a key to rename", valid)
    end
    checked[old] = new and check.text(new, "the new name of " .. check.printable(old))
  end
  return checked
end

---@param checked lcd.input.Renames
---@param key string
---@return string|false key the key's new name, its old name if it is not renamed, or false if it is dropped
function renames.apply(checked, key)
  return checked[key] == nil and key or checked[key]
end

---Whether a key may repeat while it is held. Every key may, except `select` and `back`: holding `select` would flip a
---toggle again and again, and holding `back` would leave every level of a menu.
---@param key string|false after renaming
---@return boolean
function renames.may_repeat(key)
  return not NOT_REPEATED[key]
end

return renames
