-- Constants that the loop and the widgets use when they compare a deadline with the clock. All are in seconds.
return {
  NEVER = math.huge,
  AT_ONCE = -math.huge,
  SLACK = 1e-6, -- rounding can make a wait end slightly early, so a deadline this close counts as reached
}
