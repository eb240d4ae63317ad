-- lcd models: prints one line for each model that the library knows.
local check = require "lcd.base.check"
local models = require("lcd").models

return function()
  local names, aliases = check.names(models), {}
  for _, name in ipairs(names) do
    local own = models[name].name --[[@as string]]
    aliases[own] = name ~= own and (aliases[own] or "") .. " " .. name or aliases[own]
  end
  for _, name in ipairs(names) do
    local model = models[name]
    if model.name == name then
      local also = aliases[name] and (" (also%s)"):format(aliases[name]) or ""
      local description, mark = tostring(model):match ": (.*)", model.unconfirmed and " *" or ""
      print(("%-12s %s%s%s"):format(name, description, also, mark))
    end
  end
  print "\n* has unconfirmed values; `lcd pins MODEL` says which"
end
