local panel = require "spec.support.panel"
local ui = require "lcd.ui"

describe("a mistake", function()
  for message, mistake in pairs {
    ['unknown bar option "gow" %(did you mean "grow"%?%)'] = function()
      ui.bar { gow = 1 }
    end,
    ["width must be a number from 0"] = function()
      ui.label { width = -1 }
    end,
    ['unknown align "centre"'] = function()
      ui.row { align = "centre" }
    end,
    ["a child of row must be a widget or text, not a table"] = function()
      ui.row { {} }
    end,
    ["label takes one text"] = function()
      ui.label { "a", "b" }
    end,
    ["rule takes only named options"] = function()
      ui.rule { "a" }
    end,
    ["the argument of label must be a table"] = function()
      ui.label(true)
    end,
    ["value must be a number, not a table"] = function()
      ui.bar {
        function()
          return {}
        end,
      }:draw(panel.open "8x1")
    end,
    ['the format "%%y" does not suit 1.5'] = function()
      ui.label { 1.5, format = "%y" }:draw(panel.open "8x1")
    end,
    ["display must be a display"] = function()
      ui.row {}:draw()
    end,
    ["key must be a string"] = function()
      ui.row({}):press(1)
    end,
    ["with a colon"] = function()
      ui.row {}.draw(panel.open "8x1")
    end,
    ["draw must be a function"] = function()
      ui.widget {}
    end,
  } do
    it("is named at the caller's line: " .. message, function()
      assert.matches("mistakes_spec.lua:%d+: .*" .. message, select(2, pcall(mistake)))
    end)
  end
end)
