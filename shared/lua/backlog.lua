-- Measures what waits in one shard. A batch's job id begins with "SIZE-TIME".
-- KEYS: the waiting lists of requests and of branches
-- Returns {requests, the time of the oldest or 0, chunks}.
local requests, oldest = 0, 0
for _, id in ipairs(redis.call('LRANGE', KEYS[1], 0, -1)) do
  local size, time = string.match(id, '^(%d+)-(%d+)')
  requests = requests + (size or 1)
  oldest = time or oldest
end
return { requests, oldest, redis.call('LLEN', KEYS[2]) }
