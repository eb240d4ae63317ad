-- Classes: inheritance, and a check of `self` in every public method.
local check = require "lcd.base.check"

local class = {}

---Makes a class by copying the methods of its parents. A method that is added to a parent later is not inherited, so
---define a parent fully before its subclasses.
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

---Whether a value is an object of the class `wanted`, or of a subclass.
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

---Adds two checks to each public method of a class. A method raises an error if it is called without the colon. Every
---method except `close` also raises an error if the object's `_closed` is set. Call `guard` after all the methods are
---defined.
---@generic T
---@param guarded T|table
---@param noun string what messages call an object of this class, as in "display"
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
