-- Saving settings where the path is a symbolic link or a mount point.
local core = require "lcd.core"
local lfs = require "lfs"
local menu = require "lcd.menu"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

local SAVED = "lualcd settings 1\nn = 7"

local function save(directory, name)
  return menu.new({ menu.number { "N", key = "n", value = 7 } }):save(directory.path .. "/" .. name)
end

local function kind(directory, name)
  return lfs.symlinkattributes(directory.path .. "/" .. name, "mode")
end

describe("saving settings", function()
  it("replaces the file at the end of a chain of links, and keeps its comments and mode", function()
    local directory <close> = scratch { ["data/real"] = "n = 1 # mine\n" }
    directory:run 'chmod 640 data/real && ln -s real data/near && ln -s "$PWD/data/near" far'
    assert(save(directory, "far"))
    assert.equal(SAVED .. " # mine", directory:read "data/real")
    assert.equal("640\n", (directory:run "stat -c %a data/real"))
    assert.same({ "link", "link" }, { kind(directory, "far"), kind(directory, "data/near") })
  end)

  it("makes the file that a dangling link names, and sets another kind of file aside there", function()
    local directory <close> = scratch { ["data/other"] = "\0\1\2" }
    directory:run "ln -s data/new loose && ln -s data/other wrong"
    assert(save(directory, "loose"))
    assert(save(directory, "wrong"))
    assert.same({ SAVED, SAVED }, { directory:read "data/new", directory:read "data/other" })
    assert.equal("\0\1\2", directory:read "data/other.old")
  end)

  it("fails for a loop of links, and for a link into a missing directory", function()
    local directory <close> = scratch()
    directory:run "ln -s loop loop && ln -s unmounted/real lost"
    assert.matches("/loop: ", (select(2, save(directory, "loop"))))
    assert.equal(core.errno.ENOENT, select(3, save(directory, "lost")))
    assert.same({ "link", "link" }, { kind(directory, "loop"), kind(directory, "lost") })
  end)

  it("replaces another user's link, and leaves its target alone", function()
    local directory <close> = scratch { target = "n = 1" }
    if select(2, directory:run "ln -s target theirs && chown -h 12345 theirs") ~= 0 then
      return pending "only root can make a link for another user"
    end
    assert(save(directory, "theirs"))
    assert.same({ "n = 1", SAVED }, { directory:read "target", directory:read "theirs" })
  end)

  it("says why it cannot replace a bind-mounted file, and leaves nothing behind", function()
    for _, content in ipairs { "n = 1", "\0\1\2" } do
      local directory <close> = scratch { outside = content, mounted = "" }
      if select(2, directory:run_with_mount "true") ~= 0 then
        return pending "this user may not make a mount namespace"
      end
      local code =
        [[local menu = require "lcd.menu" print(menu.new({ menu.toggle { "", key = "t" } }):save "mounted")]]
      assert.matches(
        "^nil\tmounted: .*mount point",
        (directory:run_with_mount(process.LUA .. " -e " .. process.quote(code)))
      )
      assert.same({ content, nil }, { directory:read "outside", (kind(directory, "mounted.new")) })
    end
  end)
end)
