-- Classes: inheritance, and a check of `self` in every public method.
local check = require "lcd.base.check"

local class = {}

---Makes a class that starts with copies of its parents' methods, so define a parent fully before its subclasses.
---@param ... table parents; if two have the same method, the later parent wins
---@return table
function class.new(...)
  local new, lineage = {}, {}
  for _, parent in ipairs { ... } do
    for name, value in pairs(parent) do
      new[name] = value
    end
    for ancestor in pairs(parent._lineage) do
      lineage[ancestor] = true
    end
  end
  new.__index, new._lineage, lineage[new] = new, lineage, true
  return new
end

---Whether a value is an object of this class, or of one that inherits from it.
---@param value any
---@param wanted table
---@return boolean
function class.is(value, wanted)
  local own = getmetatable(value)
  local lineage = type(own) == "table" and rawget(own, "_lineage")
  return lineage and lineage[wanted] or false
end

---@param heir table
---@param name string
---@param method function
---@return boolean
local function is_inherited(heir, name, method)
  for ancestor in pairs(heir._lineage) do
    if ancestor ~= heir and ancestor[name] == method then
      return true
    end
  end
  return false
end

---Call this once the methods are defined. Each public one then raises if it is called without the colon, and
---all but `close` raise once the object's `_closed` is set.
---@generic T
---@param guarded T|table
---@param noun string what its objects are called, as in "display"
---@param example string a correct call for the error message, as in "d:clear()"
---@return T
function class.guard(guarded, noun, example)
  guarded._noun = noun
  for name, method in pairs(guarded) do
    if type(method) == "function" and not name:find "^_" and not is_inherited(guarded, name, method) then
      guarded[name] = function(self, ...)
        if not class.is(self, guarded) then
          check.raise("call the %s's methods with a colon, as in %s", noun, example)
        elseif self._closed and name ~= "close" then
          check.raise("the %s is closed", self._noun)
        end
        return method(self, ...)
      end
    end
  end
  return guarded
end

return class
