-- Gives a holder one of a limited number of places, or confirms the one that it has. A place is a lock that its
-- worker renews, so a dead worker's places are found empty.
-- KEYS: the set of the holders' locks, this holder's lock
-- ARGV: how many places there are, the worker's token, lock duration, how long the set is kept
-- Returns 1 if the holder has a place.
local holders, lock = unpack(KEYS)
local places, token, lockMs, keepMs = unpack(ARGV)

local function isFull()
  return redis.call('SCARD', holders) >= tonumber(places)
end

if redis.call('SISMEMBER', holders, lock) == 0 and isFull() then
  for _, other in ipairs(redis.call('SMEMBERS', holders)) do
    if redis.call('EXISTS', other) == 0 then
      redis.call('SREM', holders, other)
    end
  end
  if isFull() then
    return 0
  end
end
redis.call('SET', lock, token, 'PX', lockMs)
redis.call('SADD', holders, lock)
redis.call('PEXPIRE', holders, keepMs)
return 1
