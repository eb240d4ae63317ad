-- Works the guest's board (board.c), and replays what it has logged into a virtual module.
local board = { GROUND = 32, SUPPLY = 33 }

local control = assert(io.open("/proc/board", "w"))
control:setvbuf "no"

function board.tell(...)
  assert(control:write(table.concat({ ... }, " ")))
end

function board.shell(command)
  local shell = assert(io.popen(command .. " 2>&1"))
  local output = shell:read "a"
  shell:close()
  return output
end

-- What has happened since the last call: { time, outputs, levels } for a pin, { time, address, bytes } for I2C.
function board.log()
  local changes = {}
  for line in io.lines "/proc/board" do
    local kind, time, first, second = line:match "(%w+) (%d+) (%x+) (%x*)"
    local change = { time = tonumber(time) / 1e9 }
    if kind == "pins" then
      change.outputs, change.levels = tonumber(first, 16), tonumber(second, 16)
    else
      change.address = tonumber(first, 16)
      change.bytes = second:gsub("..", function(hex)
        return string.char(tonumber(hex, 16))
      end)
    end
    changes[#changes + 1] = change
  end
  board.tell "clear"
  return changes
end

return board
