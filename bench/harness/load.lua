-- wrk's script. Its argument is how each connection behaves.
local habit = "busy"

-- libuv accepts one client a turn, so once it is busy, half of a crowd may never get in.
-- wrk asks for a request once to check it, and again when it has made all its connections.
local function afterAPause(text)
  local asked = 0
  return function()
    asked = asked + 1
    if asked == 2 then os.execute("sleep 0.3") end
    return text
  end
end

function init(args)
  habit = args[1]
  if habit == "close" then
    wrk.headers["Connection"] = "close"
  elseif habit == "upload" then
    wrk.method = "POST"
    wrk.body = string.rep("x", 4 * 1024 * 1024 - 1) .. "$"
  elseif habit == "now-and-then" then
    delay = function() return math.random(100, 900) end
  elseif habit == "crowd" then
    request = afterAPause(wrk.format())
  end
end

function done(summary, latency)
  local e = summary.errors
  print(string.format('{"requests":%d,"errors":%d,"microseconds":%d,"p99":%d}', summary.requests,
    e.connect + e.read + e.write + e.status + e.timeout, summary.duration, latency:percentile(99)))
end
