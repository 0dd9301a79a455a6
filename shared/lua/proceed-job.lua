-- Marks a queued job as running.
-- KEYS: job
-- Returns 0 if it was cancelled, else 1.
local state = redis.call('HGET', KEYS[1], 'state')
if state == 'queued' or (not state and redis.call('EXISTS', KEYS[1]) == 1) then
  redis.call('HSET', KEYS[1], 'state', 'running')
end
return state == 'cancelled' and 0 or 1
