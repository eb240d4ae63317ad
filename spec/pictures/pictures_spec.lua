-- The files in docs/pictures/ are exactly those that `make pictures` makes from the manual.
local lfs = require "lfs"
local page = require "spec.pictures.page"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

local LARGEST = 24 * 1024

local function read(path)
  local file <close> = io.open(path)
  return file and file:read "a"
end

local function make(folder, path)
  local command = ("%s spec/pictures/make.lua %s %s </dev/null 2>&1"):format(
    process.LUA,
    process.quote(folder.path),
    process.quote(path)
  )
  local output, status = process.run(command)
  assert(status == 0, output)
end

describe("the pictures", function()
  for _, path in ipairs(page.all()) do
    if read(path):find "pictures/[%w_-]+%.svg" then
      it("of " .. path .. " are up to date, and small", function()
        local folder <close> = scratch()
        make(folder, path)
        for _, picture in ipairs(page.pictures(path)) do
          local made = assert(read(folder.path .. "/" .. picture.name))
          local advice = ("%s is missing or out of date: run make pictures"):format(picture.name)
          assert(made == read("docs/pictures/" .. picture.name), advice)
          assert(#made <= LARGEST, ("%s has %d bytes"):format(picture.name, #made))
        end
      end)
    end
  end

  it("are each shown by a page", function()
    local is_shown = { ["."] = true, [".."] = true }
    for _, path in ipairs(page.all()) do
      for _, picture in ipairs(page.pictures(path)) do
        is_shown[picture.name] = true
      end
    end
    for name in lfs.dir "docs/pictures" do
      assert(is_shown[name], ("no page shows %s: run make pictures"):format(name))
    end
  end)
end)
