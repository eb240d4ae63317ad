-- Returns the whole of a file, which must exist.
return function(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read "a"
end
