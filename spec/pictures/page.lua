-- Finds the pictures that a page of the manual shows, each with its options and the Lua blocks that make it.
local read = require "spec.support.read"

local page = {}

local OPTIONS = {
  on = true,
  after = true,
  captions = true,
  blocks = true,
  file = true,
  setup = true,
  finish = true,
  zoom = true,
  diagram = true,
}

-- Puts the code on the lines that it has in the page, so that an error names the right one.
local function block_at(text, path, position, code)
  return {
    code = text:sub(1, position):gsub("[^\n]", "") .. "\n" .. code,
    source = "@" .. path,
    module = code:match "^%-%- (%S+)%.lua\n",
  }
end

local function parse_options(comment, name)
  local options = assert(load("return {" .. comment .. "}", "=the options of " .. name, "t", {}))()
  for key in pairs(options) do
    assert(OPTIONS[key], ("%s has the unknown option %s"):format(name, key))
  end
  return options
end

function page.all()
  local paths = { "README.md" }
  for name in require("lfs").dir "docs" do
    paths[#paths + 1] = name:find "%.md$" and "docs/" .. name or nil
  end
  table.sort(paths)
  return paths
end

-- Each picture has its file's `name`, its `options`, the `blocks` to run, and all blocks above it as `earlier`.
function page.pictures(path)
  local text, pictures = read(path), {}
  local prose = text:gsub("```.-```", function(code)
    return (" "):rep(#code)
  end)
  for position, name, rest in prose:gmatch "()!%b[]%([%w/]-pictures/([%w_-]+%.svg)%)()" do
    local options = parse_options(prose:match("^%s*<!%-%-(.-)%-%->", rest) or "", name)
    local earlier = {}
    for start, code in text:sub(1, position):gmatch "()```lua\n(.-)```" do
      earlier[#earlier + 1] = block_at(text, path, start, code)
    end
    local blocks = { table.unpack(earlier, #earlier + 1 - (options.blocks or 1)) }
    if options.file then
      blocks = { { code = read(options.file):gsub("^#!", "--"), source = "@" .. options.file } }
    end
    pictures[#pictures + 1] = { name = name, options = options, blocks = blocks, earlier = earlier }
  end
  return pictures
end

return page
