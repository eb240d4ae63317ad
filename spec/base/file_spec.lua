local core = require "lcd.core"
local file = require "lcd.base.file"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

local function streamed(bytes, size)
  local decode, pieces = file.decoder(), {}
  for at = 1, #bytes, size do
    table.insert(pieces, decode(bytes:sub(at, at + size - 1)) .. decode "")
  end
  return table.concat(pieces) .. decode(nil)
end

describe("file.write", function()
  it("reports a failure that shows only when the file is closed", function()
    local ok, message = file.write("/dev/full", "short enough to be buffered")
    assert.same({ nil, "/dev/full: No space left on device" }, { ok, message })
  end)
end)

describe("file.decoder", function()
  for name, case in pairs {
    ["little-endian UTF-16"] = { "\xFF\xFEH\0\xB0\0\x3D\xD8\x00\xDE\n\0", "H°😀\n" },
    ["big-endian UTF-16"] = { "\xFE\xFF\0H\0\xB0\xD8\x3D\xDE\x00\0\n", "H°😀\n" },
    ["UTF-8 with a mark"] = { "\u{FEFF}H°\u{FEFF}", "H°\u{FEFF}" },
    ["a mark that is not at the start"] = { "a\xFF\xFEb\0", "a\xFF\xFEb\0" },
    ["what only begins like a mark"] = { "\xEF\xBBa", "\xEF\xBBa" },
    ["half a mark"] = { "\xFF", "\xFF" },
    ["halves of pairs"] = { "\xFE\xFF\xD8\x3D\0a\xDE\x00\0b\xD8\x3D", "\u{FFFD}a\u{FFFD}b\u{FFFD}" },
    ["an odd last byte"] = { "\xFE\xFF\0a\0", "a\u{FFFD}" },
  } do
    it("reads " .. name .. " in pieces of any size", function()
      for size = 1, #case[1] do
        assert.equal(case[2], streamed(case[1], size))
      end
    end)
  end

  it("holds back nothing that is complete", function()
    assert.equal("a", file.decoder() "a")
    assert.equal("a", file.decoder() "\xFF\xFEa\0b")
  end)
end)

describe("the files of lcd.core", function()
  it("list an empty directory as empty, and fail for a missing one", function()
    local directory <close> = scratch()
    assert.same({}, core.list(directory.path))
    assert.equal(core.errno.ENOENT, select(3, core.list(directory.path .. "/missing")))
  end)

  it("refuse a path with a zero byte themselves", function()
    for _, call in ipairs { core.list, core.sync, core.stream.open, core.device_group, core.describe_chip } do
      assert.matches("contains a zero byte", select(2, pcall(call, "/dev/null\0x")))
    end
  end)

  it("report a write that breaks off", function()
    local directory <close> = scratch()
    local code = ("print(select(3, require('lcd.core').create(%q, ('x'):rep(9999), '', false)))"):format(
      directory.path .. "/a"
    )
    local output =
      process.run(("trap '' XFSZ; ulimit -f 1; %s -e %s"):format(process.LUA, process.quote(code)))
    assert.equal(core.errno.EFBIG, tonumber(output))
  end)

  it("name the group of a device, and none for a missing one", function()
    assert.equal(process.run "stat -c %G /dev/null", core.device_group "/dev/null" .. "\n")
    assert.is_nil(core.device_group "/nonexistent")
  end)
end)
