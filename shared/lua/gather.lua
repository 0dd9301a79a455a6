-- Adds a message to a group that spans flows, once; or, given no message, closes the group that the arrival opened.
-- KEYS: the open group, its base message and parts, this arrival's mark, the group that this arrival has claimed
-- ARGV: arrival, how long an open group is kept, how long an arrival is remembered[, now, expected, message, part]
-- Returns {when the arrival opened the group or 0, the claimed base message and parts}.
local group, parts, mark, claim = unpack(KEYS)
local arrival, keepMs, rememberMs, now, expected, message, part = unpack(ARGV)
local opener = redis.call('HGET', group, 'opener')
local complete = not part and opener == arrival

if part and opener ~= arrival and redis.call('SET', mark, 1, 'NX', 'PX', rememberMs) then
  if not opener then
    opener = arrival
    redis.call('HSET', group, 'opener', opener, 'openedAt', now, 'expected', expected)
    redis.call('RPUSH', parts, message)
  end
  complete = redis.call('RPUSH', parts, part) - 1 == tonumber(redis.call('HGET', group, 'expected'))
  redis.call('PEXPIRE', group, keepMs)
  redis.call('PEXPIRE', parts, keepMs)
end
if complete then
  redis.call('DEL', group)
  redis.call('RENAME', parts, claim)
  redis.call('PEXPIRE', claim, rememberMs)
end
return { opener == arrival and redis.call('HGET', group, 'openedAt') or 0, redis.call('LRANGE', claim, 0, -1) }
