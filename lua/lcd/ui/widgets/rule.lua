-- ui.rule: a dividing line. Only a graphic display can draw one; on the others it takes no room.

---@type lcd.ui.Kind
return {
  name = "rule",
  main = false,
  options = {},
  measure = function(_, surface)
    return surface._rule_size, surface._rule_size
  end,
  draw = function(_, surface, box)
    if surface._rule then
      surface:_rule(box)
    end
  end,
}
