local text = require "lcd.text"

return {
  samples = {
    "plain\ttext\r\n",
    "30°C e\u{323}\u{302} \u{1112}\u{1161}\u{11AB} 👨\u{200D}👩🏽 🇩🇪 \xE2\x82",
    "\27[1;31mred\27(B\27]0;title\a\u{9B}0m",
  },
  run = function(bytes)
    local list = text.decode(bytes)
    assert(#list <= #bytes, "more characters than bytes")
    for _, codepoint in ipairs(list) do
      local character = utf8.char(codepoint)
      assert(utf8.len(character), "not a Unicode scalar value")
      assert(not character:find "[\0-\7\v\14-\31\127]" and not character:find "\xC2[\x80-\x9F]", "a control")
    end
  end,
}
