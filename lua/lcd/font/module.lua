---The optional C module, or why it is not there.
---@param purpose string what needs it
---@return lcd.freetype?, string? cause
return function(purpose)
  local found, module = pcall(require, "lcd.freetype")
  if found then
    return module
  end
  return nil, purpose .. " needs the FreeType module: install libfreetype-dev and build lualcd again"
end
