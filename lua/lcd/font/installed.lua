-- Finds an installed font by the name of its file, without the extension.
local check = require "lcd.base.check"
local core = require "lcd.core"
local standard = require "lcd.base.standard"

-- In order of preference. "hex" and "bdf" need no FreeType, and bitmap fonts are sharper than outline fonts.
local ENDINGS = { "hex", "bdf", "bdf.gz", "otb", "pcf", "pcf.gz", "ttf", "otf", "ttc" }
local DEEPEST = 4 -- levels of folders to search; this also stops a loop of symbolic links

-- Maps a pattern for a font's name, in lower case, to the Debian package that has the font.
local PACKAGES = {
  ["^unifont$"] = "unifont",
  ["^unifont_jp$"] = "unifont",
  ["^unifont_upper$"] = "fonts-unifont",
  ["^terminus%-"] = "fonts-terminus-otb",
  ["^dejavu"] = "fonts-dejavu",
  ["^%d+x%d+%a?%a?$"] = "xfonts-base",
}

---@return string[] directories where to look for fonts, with the user's own directories first
local function font_directories()
  local shared = { "/usr/local/share/fonts", "/usr/share/unifont", "/usr/share/fonts" }
  local home = standard.find "os.getenv" and os.getenv "HOME"
  return home and { home .. "/.local/share/fonts", home .. "/.fonts", table.unpack(shared) } or shared
end

---@param directory string
---@param depth integer
---@param paths table<string, string> is filled with each file's path, by lower-case name; the first path found is kept
---@return table<string, string> paths
local function list_files(directory, depth, paths)
  for _, name in ipairs(core.list(directory) or {}) do
    local path = directory .. "/" .. name
    paths[name:lower()] = paths[name:lower()] or path
    if depth < DEEPEST then
      list_files(path, depth + 1, paths)
    end
  end
  return paths
end

---@param name string
---@return string? path, string? message
return function(name)
  local wanted = name:lower()
  for _, directory in ipairs(font_directories()) do
    local paths = list_files(directory, 1, {})
    for _, ending in ipairs(ENDINGS) do
      local path = paths[wanted .. "." .. ending]
      if path then
        return path
      end
    end
  end
  local cure = 'give its path, or the name of an installed font\'s file without the ending, such as "unifont"'
  for pattern, package in pairs(PACKAGES) do
    cure = wanted:find(pattern) and "install the package " .. package or cure
  end
  return nil, ("the font %s was not found: %s"):format(check.quote(name), cure)
end
