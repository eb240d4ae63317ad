-- Other processes, which find the modules through the same LUA_PATH as the specs.
local process = {}

function process.quote(word)
  return "'" .. word:gsub("'", [['\'']]) .. "'"
end

local first = -1
while arg[first - 1] do
  first = first - 1
end
process.LUA = process.quote(arg[first])

-- Returns standard output and the exit status.
function process.run(command)
  local pipe = assert(io.popen(command))
  local output = pipe:read "a"
  return output, select(3, pipe:close())
end

function process.lua(code)
  local output, status = process.run(process.LUA .. " -e " .. process.quote(code) .. " 2>&1")
  assert(status == 0, output)
  return output
end

return process
