-- Puts photographs from `d:save` side by side in one SVG, with captions, and in far fewer bytes.
local sheet = {}

local SAVED_PITCH, SAVED_MARGIN = 5, 20 -- of the dots in a photograph
local MARGIN, GAP, CAPTION_HEIGHT = 6, 12, 20
local PAGE_WIDTH = 840 -- GitHub would shrink a wider picture, and blur its dots
local CAPTION_STYLE = 'font-family="sans-serif" font-size="13" text-anchor="middle" fill="#7D8590"' -- legible on white and on black

-- Returns the rows of dots in a path as { x, y, length }, counted in dots.
local function runs_of(path)
  local runs = {}
  for x, y, length in path:gmatch "M(%d+) (%d+)h(%d+)" do
    runs[#runs + 1] = { x // SAVED_PITCH, y // SAVED_PITCH, (length + 1) // SAVED_PITCH }
  end
  return runs
end

local function relative_path(runs)
  local steps, x, y = { "M0 .5" }, 0, 0
  for _, run in ipairs(runs) do
    local left, top, length = table.unpack(run)
    steps[#steps + 1] = ("m%d %dh%d"):format(left - x, top - y, length)
    x, y = left + length, top
  end
  return table.concat(steps)
end

-- A character module has no dots between its cells. Returns a path over those columns and rows.
local function cell_gaps(layers, columns, rows)
  local has_column, has_row, steps = {}, {}, {}
  for _, layer in ipairs(layers) do
    for _, run in ipairs(layer.runs) do
      has_row[run[2]] = true
      for x = run[1], run[1] + run[3] - 1 do
        has_column[x] = true
      end
    end
  end
  for x = 0, columns - 1 do
    steps[#steps + 1] = not has_column[x] and ("M%d.5 0v%d"):format(x, rows) or nil
  end
  for y = 0, rows - 1 do
    steps[#steps + 1] = not has_row[y] and ("M0 %d.5h%d"):format(y, columns) or nil
  end
  return table.concat(steps)
end

-- Solid lines are cheaper than dots. Two dashed lines in the colour of the glass then cut them into dots.
local function draw_dots(photo, zoom)
  local columns, rows = (photo.width + 1) // SAVED_PITCH, (photo.height + 1) // SAVED_PITCH
  local unlit, lit = table.unpack(photo.layers)
  unlit.runs, lit.runs = runs_of(unlit.path), runs_of(lit.path)
  local gaps = cell_gaps(photo.layers, columns, rows)
  zoom = zoom or (gaps ~= "" or photo.is_alone) and 3 or 2
  local parts = {
    ('<rect width="%d" height="%d" fill="%s" stroke="none"/>'):format(columns, rows, unlit.colour),
    ('<path stroke="%s" d="%s"/>'):format(lit.colour, relative_path(lit.runs)),
  }
  parts[#parts + 1] = gaps ~= "" and ('<path d="%s"/>'):format(gaps) or nil
  if zoom > 2 then
    local grid = '<path stroke-dasharray="0 .86 .14 0" stroke-width="%d" d="M%s"/>'
    parts[#parts + 1] = grid:format(rows, ("0 %gh%d"):format(rows / 2, columns))
    parts[#parts + 1] = grid:format(columns, ("%g 0v%d"):format(columns / 2, rows))
  end
  local group = ('<g transform="scale(%d)" stroke="%s">\n%s\n</g>'):format(
    zoom,
    photo.glass,
    table.concat(parts, "\n")
  )
  return group, columns * zoom, rows * zoom
end

-- The photograph's corners are in tenths. Halves are exact enough here, and steps are shorter than places.
local function draw_segments(photo, zoom)
  local percent, parts = 15 * (zoom or 3), {}
  for index, layer in ipairs(photo.layers) do
    local path = layer.path:gsub("M(.-)z", function(corners)
      local steps, last_x, last_y = {}, 0, 0
      for x, y in corners:gmatch "(%S+) (%S+)" do
        x, y = tonumber(x) // 5, tonumber(y) // 5
        steps[#steps + 1], last_x, last_y = ("%d %d"):format(x - last_x, y - last_y), x, y
      end
      return ("M%sl%sz"):format(steps[1], table.concat(steps, " ", 2):gsub(" %-", "-"))
    end)
    parts[index] = ('<path fill="%s" d="%s"/>'):format(layer.colour, path)
  end
  local group = ('<g transform="scale(%g)">\n%s\n</g>'):format(percent / 200, table.concat(parts, "\n"))
  return group, photo.width * percent // 100, photo.height * percent // 100
end

local function parse(svg)
  local width, height, glass = svg:match '<rect width="(%d+)" height="(%d+)".- fill="(#%x+)"'
  local photo = { glass = glass, layers = {}, has_dots = svg:find "dasharray" }
  photo.width, photo.height = tonumber(width) - 2 * SAVED_MARGIN, tonumber(height) - 2 * SAVED_MARGIN
  for colour, path in svg:gmatch '<path .-"(#%x+)".- d="(.-)"' do
    photo.layers[#photo.layers + 1] = { colour = colour, path = path }
  end
  return photo
end

local function new_panel(shot, zoom, is_alone)
  local photo = parse(shot.svg)
  photo.is_alone = is_alone
  local group, width, height = (photo.has_dots and draw_dots or draw_segments)(photo, zoom)
  width, height = width + 2 * MARGIN, height + 2 * MARGIN
  local glass = '<rect x="%d" y="%d" width="%d" height="%d" rx="6" fill="%s"/>\n'
  local svg = glass:format(-MARGIN, -MARGIN, width, height, photo.glass) .. group
  if shot.caption then
    local escaped = shot.caption:gsub("[&<]", { ["&"] = "&amp;", ["<"] = "&lt;" })
    svg = svg .. ('\n<text x="%d" y="%d">%s</text>'):format(width // 2 - MARGIN, height + 9, escaped)
  end
  return { svg = svg, width = width, height = height + (shot.caption and CAPTION_HEIGHT or 0) }
end

local function break_into_rows(panels)
  local rows = {}
  for _, panel in ipairs(panels) do
    local row = rows[#rows]
    if not row or panel.starts_row or row.width + GAP + panel.width > PAGE_WIDTH then
      row = { width = -GAP, height = 0 }
      rows[#rows + 1] = row
    end
    panel.left = row.width + GAP
    row[#row + 1], row.width, row.height = panel, panel.left + panel.width, math.max(row.height, panel.height)
  end
  return rows
end

-- Each shot has its `svg`, and may have a `caption` and `starts_row`.
function sheet.svg(shots, zoom)
  local panels = {}
  for index, shot in ipairs(shots) do
    panels[index] = new_panel(shot, zoom, #shots == 1)
    panels[index].starts_row = shot.starts_row
  end
  local parts, width, height = {}, 0, -GAP
  for _, row in ipairs(break_into_rows(panels)) do
    width, height = math.max(width, row.width), height + GAP + row.height
    for _, panel in ipairs(row) do
      local x, y = panel.left + MARGIN, height - panel.height + MARGIN
      parts[#parts + 1] = ('<g transform="translate(%d %d)">\n%s\n</g>\n'):format(x, y, panel.svg)
    end
  end
  local root =
    '<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %d %d" %s>\n%s</svg>\n'
  return root:format(width, height, width, height, CAPTION_STYLE, table.concat(parts))
end

return sheet
