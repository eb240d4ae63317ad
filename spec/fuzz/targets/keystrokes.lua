local keystrokes = require "lcd.input.keystrokes"

local function check_key(key)
  assert(#key > 0 and utf8.len(key) and not key:find "%c", "a key is printable text")
end

return {
  samples = { "\27[A\27OB\27[1;5C\r\n", "\27[15~\27[[A\27\27\127\3", "aé€😀\4" },
  run = function(bytes)
    local rest = keystrokes.decode(bytes, check_key, false)
    assert(#rest <= 32, "only a short end is kept")
    assert(keystrokes.decode(rest, check_key, true) == "")
  end,
}
