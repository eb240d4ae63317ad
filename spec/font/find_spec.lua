local core = require "lcd.core"
local file = require "lcd.base.file"
local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local process = require "spec.support.process"

describe("font.find", function()
  it("takes a font, a built-in font's name or a path", function()
    assert.equal(font.digits, font.find(font.digits))
    assert.equal(font.proportional, font.find "proportional")
    assert.equal(16, font.find(fonts.UNIFONT):width "温")
    assert.same(
      { nil, "/no/unifont: No such file or directory", core.errno.ENOENT },
      { font.find "/no/unifont" }
    )
  end)

  it("prefers the form of an installed font that needs no FreeType", function()
    assert.equal("font unifont.hex (16 pixels high)", tostring(font.find "Unifont"))
  end)

  it("finds an outline font in its folder, at a size #freetype", function()
    if not pcall(require, "lcd.freetype") then
      return pending "the module is not built"
    end
    assert.equal(10, font.find("dejavusans", { size = 10 }):width "\u{2003}") -- an em space
  end)

  it("looks among the user's own fonts first, and in the present directory last", function()
    local home = process.run("mktemp -d"):match "[^\n]+"
    finally(function()
      process.run("rm -r " .. process.quote(home))
    end)
    process.run(("cd %s && mkdir -p .fonts/mine && ln -s .. .fonts/mine/loop"):format(process.quote(home)))
    for _, name in ipairs { ".fonts/mine/Unifont.BDF", "unifont", "here.bdf" } do
      assert(file.write(home .. "/" .. name, fonts.BDF))
    end
    local code = [[local font = require "lcd.font" print(font.find "unifont", (font.find "here.bdf"))]]
    assert.equal(
      "font Unifont.BDF (4 pixels high)\tfont here.bdf (4 pixels high)\n",
      (
        process.run(
          ("cd %s && HOME=$PWD %s -e %s"):format(process.quote(home), process.LUA, process.quote(code))
        )
      )
    )
  end)

  it("names the package of a font that is not installed", function()
    local list = core.list
    finally(function()
      core.list = list
    end)
    core.list = function() end
    assert.same(
      { nil, 'the font "unifont" was not found: install the package unifont', core.errno.ENOENT },
      { font.find "unifont" }
    )
    assert.matches("package xfonts%-base", (select(2, font.find "6x13B")))
    assert.matches('"load" was not found: give its path', (select(2, font.find "load")))
  end)

  it("raises for what is none of these", function()
    for _, value in ipairs { 12, {}, true, "", "a\0b" } do
      assert.error_matches(function()
        font.find(value)
      end, "font must be a font, a path or a font's name")
    end
  end)

  it("checks its options even for a font that needs none", function()
    assert.error_matches(function()
      font.find("fixed", { size = 257 })
    end, "size must be")
  end)

  it("looks four folders deep, and no deeper", function()
    local home <close> = require "spec.support.scratch" {
      [".fonts/a/b/c/near.bdf"] = fonts.BDF,
      [".fonts/a/b/c/d/far.bdf"] = fonts.BDF,
    }
    local getenv = stub(os, "getenv", home.path)
    local near, far = font.find "near", font.find "far"
    getenv:revert()
    assert.same({ true, false }, { font.is(near), font.is(far) })
  end)
end)
