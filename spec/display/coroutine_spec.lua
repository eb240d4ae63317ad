local image = require "lcd.image"
local module = require "spec.support.module"

local function resume(work)
  local thread = coroutine.create(work)
  return thread, coroutine.resume(thread)
end

for _, options in ipairs { "virtual", "background" } do
  describe("a display (" .. options .. ") used from coroutines", function()
    it("shows later drawing after one has raised inside a batch", function()
      local d <close> = module.open("8x1", options)
      local thread, ok = resume(function()
        d:batch(function()
          d:write "a"
          error "failed"
        end)
      end)
      assert.is_false(ok)
      assert.matches(
        "^stack traceback:%s+%[C%]: in function 'error'%s+[^\n]*coroutine_spec",
        debug.traceback(thread)
      )
      module.shows(d:write "b", "ab      ")
      coroutine.close(thread)
      module.shows(d:write "c", "abc     ")
    end)

    it("holds a batch back across a yield, but not the drawing of others", function()
      local d <close> = module.open("8x1", options)
      local thread = resume(function()
        d:batch(function()
          d:write "a"
          coroutine.yield()
          d:write "c"
          coroutine.yield()
        end)
      end)
      module.shows(d, "        ")
      module.shows(d:write "b", "ab      ")
      coroutine.resume(thread)
      module.shows(d, "ab      ")
      coroutine.resume(thread)
      module.shows(d, "abc     ")
    end)

    it("counts the drawing of a coroutine that a batch resumes as part of it", function()
      local d <close> = module.open("8x1", options)
      d:batch(function()
        resume(function()
          d:batch(function()
            d:write "a"
          end)
          d:write "b"
        end)
        module.shows(d, "        ")
      end)
      module.shows(d, "ab      ")
    end)
  end)
end

describe("a clip with a function, in a coroutine,", function()
  local function fill(picture)
    picture:clear():rect(0, 0, 8, 1, { fill = true })
    local row = ""
    for x = 0, 7 do
      row = row .. (picture:get_pixel(x, 0) and "#" or ".")
    end
    return row
  end

  it("ends when that raises", function()
    for _, picture in ipairs { image.new(8, 1), module.open "128x64" } do
      picture:clip(1, 0, 6, 1)
      resume(function()
        picture:clip(0, 0, 3, 1, error)
      end)
      assert.equal(".######.", fill(picture))
    end
  end)

  it("does not go on cutting text in cells", function()
    local d, twin = module.open "128x64", module.open "128x64"
    resume(function()
      d:clip(0, 0, 3, 1, function(inside)
        error(inside:pixel(-1, 0))
      end)
    end)
    assert.equal(twin:write("text").virtual:text(), d:write("text").virtual:text())
  end)

  it("lies within the clip of the function that resumed it, which then holds again", function()
    local picture, seen = image.new(8, 1), {}
    picture:clip(1, 0, 4, 1, function()
      resume(function()
        picture:clip(3, 0, 4, 1, function()
          seen[1] = fill(picture)
        end)
        seen[2] = fill(picture)
      end)
    end)
    assert.same({ "...##...", ".####..." }, seen)
  end)

  it("does not keep one that was abandoned from the collector", function()
    local picture, threads = image.new(8, 1), setmetatable({}, { __mode = "k" })
    threads[resume(function()
      picture:clip(2, 0, 3, 1, coroutine.yield)
    end)] = true
    assert.equal("########", fill(picture))
    collectgarbage()
    assert.is_nil(next(threads))
  end)

  it("rests while that is suspended, and holds again afterwards", function()
    local picture = image.new(8, 1)
    local thread = resume(function()
      return picture:clip(2, 0, 3, 1, function()
        coroutine.yield()
        coroutine.yield(fill(picture))
      end)
    end)
    assert.equal("########", fill(picture))
    assert.same({ true, "..###..." }, { coroutine.resume(thread) })
  end)
end)
