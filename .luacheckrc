std = "lua54"
max_line_length = false -- StyLua wraps the code; luacheck would count bytes in tables of non-ASCII text
exclude_files = { "build" }
files["spec"] = { std = "lua54+busted" }
files["lua/lcd/meta"] = { unused = false } -- annotations for the C modules: declarations without bodies
