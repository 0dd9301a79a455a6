-- Extends those of BullMQ's job locks that this worker still has.
-- KEYS: locks
-- ARGV: the worker's token, lock duration in milliseconds
for _, lock in ipairs(KEYS) do
  if redis.call('GET', lock) == ARGV[1] then
    redis.call('PEXPIRE', lock, ARGV[2])
  end
end
