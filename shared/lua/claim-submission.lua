-- Gives a client's Idempotency-Key to a job, unless another has it.
-- KEYS: submission
-- ARGV: job id, the id of an expired job that may be replaced, lifetime in milliseconds
-- Returns the id of the job that has it.
local owner = redis.call('GET', KEYS[1])
if owner and owner ~= ARGV[2] then
  return owner
end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[3])
return ARGV[1]
