-- wrk's script. Its argument is how each connection behaves.
local habit = "busy"

function init(args)
  habit = args[1]
  if habit == "close" then
    wrk.headers["Connection"] = "close"
  elseif habit == "upload" then
    wrk.method = "POST"
    wrk.body = string.rep("x", 4 * 1024 * 1024 - 1) .. "$"
  elseif habit == "now-and-then" then
    delay = function() return math.random(100, 900) end
  end
end

function done(summary, latency)
  local e = summary.errors
  print(string.format('{"requests":%d,"errors":%d,"microseconds":%d,"p99":%d}', summary.requests,
    e.connect + e.read + e.write + e.status + e.timeout, summary.duration, latency:percentile(99)))
end
