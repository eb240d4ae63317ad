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

describe("file.follow_links", function()
  local directory
  before_each(function()
    directory = scratch { ["data/real"] = "" }
  end)
  after_each(function()
    directory:__close()
  end)

  local function shell(commands)
    return select(2, directory:run(commands)) == 0
  end

  local function followed(name)
    return file.follow_links(directory.path .. "/" .. name):sub(#directory.path + 2)
  end

  it("leaves alone a path that is no link", function()
    for _, name in ipairs { "data/real", "data", "missing", "missing/too" } do
      assert.equal(name, followed(name))
    end
  end)

  it("follows absolute, relative and dangling links, each from its own directory", function()
    assert(
      shell 'ln -s "$PWD/data/real" absolute && ln -s real data/near && ln -s data/near far && ln -s new data/loose'
    )
    assert.equal("data/real", followed "absolute")
    assert.equal("data/real", followed "far")
    assert.equal("data/new", followed "data/loose")
  end)

  it("follows as long a chain as Linux does, and gives up on a longer one or a loop", function()
    local lfs = require "lfs"
    for length = 1, 41 do
      assert(
        lfs.link(length == 1 and "data/real" or tostring(length - 1), directory.path .. "/" .. length, true)
      )
    end
    assert(shell "ln -s a b && ln -s b a")
    assert.same({ "data/real", "41", "a" }, { followed "40", followed "41", followed "a" })
  end)

  it("stops at another user's link, wherever it is in the chain", function()
    if not shell "ln -s data/real theirs && ln -s theirs mine && chown -h 12345 theirs" then
      return pending "only root can make a link for another user"
    end
    assert.same({ "theirs", "theirs" }, { followed "theirs", followed "mine" })
  end)

  it("follows root's links and its own for a user who is not root", function()
    if process.run "id -u" ~= "0\n" or not pcall(require, "luv") then
      return pending "this needs root, and luv to become another user"
    end
    local links = "for name in roots own theirs; do ln -s data/real $name; done"
    assert(shell(links .. " && chown -h 12345 own && chown -h 12346 theirs && chmod 755 ."))
    local output = process.lua(([[
      local file, luv = require "lcd.base.file", require "luv"
      luv.chdir(%q)
      luv.setuid(12345)
      print(file.follow_links "roots", file.follow_links "own", file.follow_links "theirs")
    ]]):format(directory.path))
    assert.equal("data/real\tdata/real\ttheirs\n", output)
  end)
end)

describe("file.rename", function()
  it("names the file in a failure", function()
    assert.same(
      { nil, "/nonexistent/b: No such file or directory", core.errno.ENOENT },
      { file.rename("/nonexistent/a", "/nonexistent/b", "/nonexistent/b") }
    )
  end)

  it("explains that a bind-mounted file cannot be replaced", function()
    local directory <close> = scratch { outside = "old", mounted = "", new = "new" }
    if select(2, directory:run_with_mount "true") ~= 0 then
      return pending "this user may not make a mount namespace"
    end
    local code = "print(require('lcd.base.file').rename('new', 'mounted', 'mounted'))"
    local output = directory:run_with_mount(process.LUA .. " -e " .. process.quote(code))
    assert.matches("^nil\tmounted: .*busy .*mount its directory instead%)\t" .. core.errno.EBUSY, output)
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
    for _, call in ipairs {
      core.list,
      core.sync,
      core.trusted_link,
      core.stream.open,
      core.device_group,
      core.describe_chip,
    } do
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
