local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

describe("pages that turn by themselves", function()
  local function shows_menu(screen, d, now)
    return screen:draw(d, now).virtual:text():find "Other" == nil
  end

  it("wait for an edit or a submenu to end, in a menu without idle", function()
    for _, item in ipairs { menu.number { "n" }, menu.submenu { "s" } } do
      local d, m = panel.open "16x2", menu.new { item }
      local screen = ui.pages { every = 5, m, "Other" }
      screen:draw(d, 0)
      m:press "select"
      assert.is_true(shows_menu(screen, d, 1) and shows_menu(screen, d, 60))
      m:press "back"
      assert.is_false(shows_menu(screen, d, 61) and shows_menu(screen, d, 67))
    end
  end)

  for keys, what in pairs { ["select up"] = "an edit", ["down select"] = "a submenu", down = "the top level" } do
    it("wait until a menu that is in " .. what .. " is idle", function()
      local d = panel.open "16x2"
      local screen =
        ui.pages { every = 5, menu.new { idle = 30, menu.number { "n" }, menu.submenu { "s" } }, "Other" }
      screen:draw(d, 0)
      for key in keys:gmatch "%S+" do
        screen:press(key, 1)
      end
      for now = 1, 30 do
        assert.is_true(shows_menu(screen, d, now), now)
      end
      local turned = false
      for now = 31, 37 do
        turned = turned or not shows_menu(screen, d, now)
      end
      assert.is_true(turned)
    end)
  end

  it("wait for no menu that has gone back to its home screen", function()
    local m, d = menu.new { menu.toggle "a", home = "Home", idle = 60 }, panel.open "16x2"
    local screen = ui.pages { m, "Other", every = 2 }
    shows_menu(screen, d, 0)
    panel.press(screen, "select back")
    assert.same({ true, false }, { shows_menu(screen, d, 1), shows_menu(screen, d, 3) })
  end)
end)
