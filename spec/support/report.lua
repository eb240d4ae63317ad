-- Busted's plain report, closed by a line of totals. A run in which no test ran fails.
return function(options)
  local busted = require "busted"
  local handler = require "busted.outputHandlers.plainTerminal"(options)
  busted.subscribe({ "exit" }, function()
    local passed, failed = handler.successesCount, handler.failuresCount + handler.errorsCount
    local skipped = handler.pendingsCount > 0 and (", %d skipped"):format(handler.pendingsCount) or ""
    print(("%d passed, %d failed%s"):format(passed, failed, skipped))
    if passed + failed == 0 then
      os.exit(1)
    end
    return nil, true
  end)
  return handler
end
