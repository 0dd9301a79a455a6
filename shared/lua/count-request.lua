-- Counts a request in a throttle's window, once. The first opens the window, and the first one too many may start a ban.
-- KEYS: the set of the window's admitted requests, which ends with it
-- ARGV: request, how many a window admits, its length, the length of a ban or 0
-- Returns 1 if the request is admitted.
local window = KEYS[1]
local request, maximum, windowMs, banMs = unpack(ARGV)
if redis.call('SISMEMBER', window, request) == 1 then
  return 1
end
local size = redis.call('SCARD', window)
if size < tonumber(maximum) then
  redis.call('SADD', window, request)
  if size == 0 then
    redis.call('PEXPIRE', window, windowMs)
  end
  return 1
end
if size > 0 and banMs ~= '0' and redis.call('SADD', window, 'banned') == 1 then
  redis.call('PEXPIRE', window, banMs)
end
return 0
