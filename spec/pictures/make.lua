-- make.lua FOLDER [PAGE...]: writes the pictures of those pages into the folder. Without pages, it writes the
-- pictures of every page, and removes any other SVG file from the folder. See "Pictures" in docs/development.md.
local lfs = require "lfs"
local page = require "spec.pictures.page"
local scratch = require "spec.support.scratch"
local sheet = require "spec.pictures.sheet"
local stage = require "spec.pictures.stage"
local wiring_diagram = require "spec.pictures.diagram"

local folder, pages, top = arg[1], { table.unpack(arg, 2) }, lfs.currentdir()

local function shoot(picture, model, steps)
  local directory <close> = scratch() -- examples write files
  assert(lfs.chdir(directory.path))
  local photographs = stage.run(picture, model, steps)
  assert(lfs.chdir(top))
  return photographs
end

local function draw(picture)
  local options, models, shots = picture.options, {}, {}
  if options.diagram then
    return wiring_diagram(options.diagram)
  end
  for model in (options.on or ""):gmatch "%S+" do
    models[#models + 1] = model
  end
  local moments = type(options.after) == "table" and options.after or { options.after or "" }
  for moment, steps in ipairs(moments) do
    for column = 1, math.max(#models, 1) do
      local words = { models[2] and models[column] }
      words[#words + 1] = moments[2] and (steps == "" and "at first" or "after " .. steps) or nil
      for _, svg in ipairs(shoot(picture, models[column], steps)) do
        local caption = options.captions and options.captions[#shots + 1]
          or words[1] and table.concat(words, ", ")
        shots[#shots + 1] =
          { svg = svg, caption = caption, starts_row = models[2] and column == 1 and moment > 1 }
      end
    end
  end
  return sheet.svg(shots, options.zoom)
end

local written = {}
for _, path in ipairs(pages[1] and pages or page.all()) do
  for _, picture in ipairs(page.pictures(path)) do
    local ok, svg = xpcall(draw, debug.traceback, picture)
    assert(ok, ("%s in %s: %s"):format(picture.name, path, svg))
    local file <close> = assert(io.open(folder .. "/" .. picture.name, "w"))
    written[picture.name] = assert(file:write(svg))
  end
end
for name in lfs.dir(folder) do
  if not pages[1] and name:find "%.svg$" and not written[name] then
    assert(os.remove(folder .. "/" .. name))
  end
end
