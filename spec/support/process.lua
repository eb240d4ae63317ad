-- Other processes, which find the modules through the same LUA_PATH as the specs.
local process = {}

local UNAVAILABLE = 77 -- an example needs an optional module that is not built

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
  local output, status = process.run("exec " .. process.LUA .. " -e " .. process.quote(code) .. " 2>&1")
  assert(status == 0, output)
  return output
end

-- Runs a Lua file or a page's examples. They write files, so they get a directory of their own.
function process.example(path)
  local top = require("lfs").currentdir() .. "/"
  local directory <close> = require "spec.support.scratch"()
  local output, status = process.run(
    ("cd %s && exec %s %s %s </dev/null 2>&1"):format(
      process.quote(directory.path),
      process.LUA,
      process.quote(top .. "spec/support/run_example.lua"),
      process.quote(path:find "^/" and path or top .. path)
    )
  )
  if status == UNAVAILABLE then
    return require("busted").pending(output)
  end
  assert(status == 0 and output:find "ran [1-9]%d* chunks\n$", output)
end

return process
