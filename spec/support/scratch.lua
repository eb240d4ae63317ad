-- A scratch directory that is removed when its variable goes out of scope: `local dir <close> = scratch { ... }`.
local lfs = require "lfs"
local process = require "spec.support.process"

local Scratch = {}
Scratch.__index = Scratch

function Scratch:write(name, text)
  for slash in name:gmatch "()/" do
    lfs.mkdir(self.path .. "/" .. name:sub(1, slash))
  end
  local file <close> = assert(io.open(self.path .. "/" .. name, "wb"))
  assert(file:write(text))
end

-- Without the last line end; nil if there is no such file.
function Scratch:read(name)
  local file <close> = io.open(self.path .. "/" .. name, "rb")
  return file and (file:read("a"):gsub("\n$", ""))
end

-- Runs shell commands in the directory. Returns their output, errors included, and their status.
function Scratch:run(commands)
  return process.run(("cd %s && %s 2>&1"):format(process.quote(self.path), commands))
end

-- Runs a command while the file "outside" is bind-mounted on the file "mounted".
function Scratch:run_with_mount(command)
  return self:run("unshare -rm sh -c " .. process.quote("mount --bind outside mounted && " .. command))
end

local function remove(path)
  if lfs.symlinkattributes(path, "mode") == "directory" then
    for name in lfs.dir(path) do
      if name ~= "." and name ~= ".." then
        remove(path .. "/" .. name)
      end
    end
  end
  os.remove(path)
end

function Scratch:__close()
  remove(self.path)
end

local count = 0

local function new_directory()
  count = count + 1
  local path = ("%s/scratch%d"):format(os.getenv "TMPDIR" or "/tmp", count)
  local made, problem = lfs.mkdir(path)
  assert(made or problem == "File exists", problem)
  return made and path or new_directory()
end

return function(files)
  local directory = setmetatable({ path = new_directory() }, Scratch)
  for name, text in pairs(files or {}) do
    directory:write(name, text)
  end
  return directory
end
