-- Times that the loop and the widgets compare with their clock. All are in seconds.
return {
  NEVER = math.huge,
  AT_ONCE = -math.huge,
  SLACK = 1e-6, -- a wait may end a rounding error early, so a time that is this close counts as reached
}
