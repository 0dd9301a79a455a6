-- Marks a queued job as running.
-- KEYS: job
-- Returns 0 if it was cancelled, else 1.
local state = redis.call('HGET', KEYS[1], 'state')
if state == 'queued' then
  redis.call('HSET', KEYS[1], 'state', 'running')
end
return state == 'cancelled' and 0 or 1
