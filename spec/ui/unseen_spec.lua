-- The property behind ui/engine/view.lua: on random panels, no key acts on something that the glass did not show.
--
-- Everything that select can act on has a name of three digits, which all kinds of display can show. Two copies of
-- each panel get the same changes. One gets the user's keys in bursts. Its twin gets them one at a time, and its glass
-- is read before each. SEEDS=1000 in the environment tries more panels.
local font = require "lcd.font"
local image = require "lcd.image"
local menu = require "lcd.menu"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"
local user = require "spec.support.user"

local SEEDS, ROUNDS = tonumber(os.getenv "SEEDS") or 12, 25
local MODELS = { "16x2", "20x4", "128x64", "GDM0103", "16x1" }
local KEYS = { "down", "down", "down", "up", "right", "left", "select", "select", "select", "back", "x" }

-- Lua has one generator, and the twins each need the same numbers.
local function generator(seed)
  return function(count)
    seed = (seed * 1103515245 + 12345) % 2147483648
    return seed // 65536 % count + 1
  end
end

local function nothing() end

-- A random panel. `acted` lists what select has acted on, and `changes` has what the program may do to it.
local function build(seed, model)
  local random, last_name = generator(seed), 100
  local world = { acted = {}, changes = {} }
  local function new_name()
    last_name = last_name + 1
    return tostring(last_name)
  end
  local function act(name)
    table.insert(world.acted, name)
  end
  local function flag()
    local is_on = random(4) > 1
    table.insert(world.changes, function()
      is_on, world.has_hidden = not is_on, true
    end)
    return function()
      return is_on
    end
  end
  local function sometimes(make)
    return random(3) == 1 and make() or nil
  end
  local function ask()
    local name = new_name()
    local asked = ({ name, ui.column { name }, menu.list { "", items = { name } } })[random(3)]
    world.loop:ask(asked, function(answer)
      return answer and act(name)
    end)
  end
  local function toast()
    world.loop:toast("--", random(3))
  end

  local function new_action()
    local name, effect = new_name(), ({ ask, toast })[random(8)] or nothing
    return menu.action {
      name,
      visible = sometimes(flag),
      run = function()
        act(name)
        effect()
      end,
    }
  end
  local function new_list()
    local entries = { new_name(), new_name() }
    table.insert(world.changes, function()
      world.has_hidden = true
      table.insert(entries, random(#entries + 1), new_name())
      table.remove(entries, random(2) == 1 and random(#entries) or #entries + 1)
    end)
    return menu.list { "L", items = entries, run = act }
  end
  local function new_menu()
    local spec =
      { title = random(2) == 1 and "T", height = random(2) == 1 and random(5), optional = random(4) == 1 }
    for index = 1, random(4) + 1 do
      spec[index] = random(4) == 1 and new_list() or new_action()
    end
    local m = menu.new(spec)
    table.insert(world.changes, function()
      local item = spec[random(#spec)]
      return item.items and m:open(item) or m:focus(item)
    end)
    return m
  end
  local settings, names = {}, {}
  for index = 1, 4 do
    local name = new_name()
    names[index], settings[index] =
      name, menu.toggle {
        name,
        visible = sometimes(flag),
        text = function()
          return name
        end,
        on_change = function()
          act(name)
        end,
      }
  end
  settings = menu.new(settings)

  local function new_widget(depth)
    local choice = depth == 0 and random(4) or random(10)
    if choice == 1 then
      return ui.label { ("x\n"):rep(random(2) - 1) .. "x", visible = sometimes(flag) }
    elseif choice == 2 then
      return new_menu()
    elseif choice == 3 then
      return settings:field(names[random(4)])
    elseif choice == 4 then
      return ui.row { ui.big { 0 }, settings:field(names[random(4)]) }
    elseif choice == 5 then
      local is_first, first, second = flag(), new_widget(depth - 1), new_widget(depth - 1)
      return function()
        return is_first() and first or second
      end
    end
    local spec = { visible = depth < 3 and sometimes(flag) or nil }
    for index = 1, random(3) + 1 do
      spec[index] = new_widget(depth - 1)
    end
    return ({ ui.scroll, ui.scroll, ui.column, ui.pages, ui.frame })[choice - 5](spec)
  end

  local screen = random(2) == 1 and ui.scroll { new_widget(1), new_widget(1), new_menu() } or new_widget(3)
  world.user = user(screen, model, { on_key = random(2) == 1 and nothing, interval = false })
  world.loop = world.user.loop
  table.insert(world.changes, ask)
  table.insert(world.changes, toast)
  return world
end

-- Whether the ink of the digits is among the pixels, dark on light or light on dark.
local function has_digits(pixels, digits)
  local width, rows = font.proportional:width(digits) - 1, {}
  for row in picture.of(image.new(width, 10):text(0, 0, digits, { font = font.proportional })):gmatch "[^\n]+" do
    rows[#rows + 1] = row:find "#" and row:gsub("%.", "%%.") or nil
  end
  local dark = table.concat(rows, ("."):rep(pixels:find "\n" - width))
  local light = dark:gsub("%%%.", "o"):gsub("#", "%%."):gsub("o", "#")
  return pixels:find(dark) ~= nil or pixels:find(light) ~= nil
end

local function copy_of_glass(d)
  local pixels, text = d.kind == "graphic" and d.virtual:pixels(), d.kind ~= "graphic" and d.virtual:text()
  return function(name)
    if text then
      return text:find(name, 1, true) ~= nil
    end
    return has_digits(pixels, name)
  end
end

-- Presses the keys one at a time, and checks each thing that they act on against the glass before that key.
local function press_slowly(world, keys, story)
  local all = {}
  for _, key in ipairs(keys) do
    local shows = key == "select" and copy_of_glass(world.user.display)
    world.acted = {}
    world.user.burst(key)
    for _, name in ipairs(world.acted) do
      assert(shows and shows(name), ("%s: %s acted on %s, which did not show"):format(story, key, name))
      all[#all + 1] = name
    end
  end
  return all
end

local function random_keys(random)
  local keys = {}
  for index = 1, random(5) do
    keys[index] = KEYS[random(#KEYS)]
  end
  return keys
end

local function change(world, which)
  (world.changes[which] or nothing)()
end

local function redraw(world, seconds)
  world.loop:show()
  return world.user.wait(seconds)
end

-- A burst may lose a select that slow keys would not: if an item was hidden while its menu was out of view, the user
-- may still be aiming at it. The twins then part, and the seed ends. Returns how many keys acted.
local function compare_paces(seed, model)
  local fast, slow, random, count = build(seed, model), build(seed, model), generator(-seed), 0
  for round = 1, ROUNDS do
    local keys, which, seconds = random_keys(random), random(2 * #fast.changes), random(2) - 1
    local story = ("seed %d, round %d, %s"):format(seed, round, table.concat(keys, " "))
    for _, world in ipairs { fast, slow } do
      change(world, which)
      redraw(world, seconds)
    end
    fast.acted = {}
    local glass = fast.user.burst(table.concat(keys, " "))
    local expected = press_slowly(slow, keys, story)
    assert.same(table.move(expected, 1, #fast.acted, 1, {}), fast.acted, story)
    if #fast.acted < #expected or glass ~= slow.user.wait(0) then
      assert(
        fast.has_hidden and table.concat(keys):find "select",
        story .. ": the burst was not as the slow keys"
      )
      break
    end
    count = count + #expected
  end
  return count
end

-- A key that comes before a change is drawn acts on what the user meant, or not at all. If the change makes no
-- difference to the glass, the user may run ahead into it.
local function try_undrawn_change(seed, model)
  local undrawn, drawn, unchanged, random =
    build(seed, model), build(seed, model), build(seed, model), generator(seed)
  for _ = 1, random(6) do
    local keys = table.concat(random_keys(random), " ")
    for _, world in ipairs { undrawn, drawn, unchanged } do
      world.user.burst(keys)
    end
  end
  local keys = random(2) == 1 and { "select" } or { KEYS[random(6)], "select" }
  local which, story = random(#undrawn.changes), ("seed %d, %s"):format(seed, table.concat(keys, " "))
  change(undrawn, which)
  change(drawn, which)
  undrawn.acted = {}
  undrawn.user.burst(table.concat(keys, " "))
  local acted, is_invisible = undrawn.acted[1], redraw(drawn, 0) == redraw(unchanged, 0)
  local is_meant = acted == press_slowly(unchanged, keys, story)[1]
  assert(not acted or is_meant or is_invisible and acted == press_slowly(drawn, keys, story)[1], story)
  return acted and 1 or 0
end

describe("on random panels", function()
  for _, model in ipairs(MODELS) do
    it("a burst acts as its keys do one at a time, and those act only on what shows, on " .. model, function()
      local count = 0
      for seed = 1, SEEDS do
        count = count + compare_paces(seed, model)
      end
      assert.is_true(count > SEEDS, "the keys hardly ever acted")
    end)

    it("a change that was not drawn cannot make a key act on something else, on " .. model, function()
      local count = 0
      for seed = 1, 2 * SEEDS do
        count = count + try_undrawn_change(seed, model)
      end
      assert.is_true(count > 0, "the keys never acted")
    end)
  end
end)
