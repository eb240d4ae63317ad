# awk -v version=VERSION -f docs/man.awk lua/lcd/command/init.lua
#
# Prints the man page of the lcd command. The text is that of `lcd --help`, so the two cannot drift apart. It is read
# from the source, since a cross build cannot run the command. Each line of the help must be one of these:
#
#   usage: COMMAND  meaning     starts the synopsis
#   Heading:                    starts a section
#     TERM  meaning             two or more spaces stand between the two
#           more meaning        is indented further than the term
#     an example                is indented, and has no such gap

# Escapes what roff would take for a request, or would print as a typographic character that a shell does not accept.
function roff(text, parts, count, i) {
  count = split(text, parts, /\\/)
  text = parts[1]
  for (i = 2; i <= count; i++) text = text "\\e" parts[i]
  gsub(/-/, "\\-", text)
  gsub(/'/, "\\(aq", text)
  gsub(/`/, "\\(ga", text)
  return text ~ /^\./ ? "\\&" text : text
}

BEGIN {
  print ".TH LCD 1 \"\" \"lualcd " version "\" \"User Commands\""
  print ".nr HY 0\n.nh\n.ad l" # no hyphenation, which would garble a flag, and no stretched spaces
  print ".SH NAME\nlcd \\- show text on a small display, and check its wiring"
}

/^local USAGE = / { in_help = 1; next }
/^]=]/ { exit }
!in_help || /^$/ { next }

sub(/^usage:/, "      ") { print ".SH SYNOPSIS" }
/^[^ ].*:$/ { sub(/:$/, ""); print ".SH " toupper($0); term_indent = 0; next }

{
  indent = match($0, /[^ ]/)
  line = substr($0, indent)
  if (term_indent && indent > term_indent) {
    print roff(line)
  } else if (match(line, /  +/)) {
    term_indent = indent
    print ".TP\n\\fB" roff(substr(line, 1, RSTART - 1)) "\\fR\n" roff(substr(line, RSTART + RLENGTH))
  } else {
    print ".PP\n.EX\n" roff(line) "\n.EE"
  }
}

END { print ".SH SEE ALSO\nThe manual of lualcd, whose page docs/command.md has recipes and details." }
