-- Keeps a response, making room by dropping those that would expire first.
-- KEYS: the cache's entries by when they expire, this entry
-- ARGV: the response, now, how long it is kept, how many entries the cache may have
local index, entry = unpack(KEYS)
local response, now, keepMs, capacity = unpack(ARGV)
redis.call('SET', entry, response, 'PX', keepMs)
redis.call('ZREMRANGEBYSCORE', index, '-inf', now)
redis.call('ZREM', index, entry)
while redis.call('ZCARD', index) >= tonumber(capacity) do
  redis.call('UNLINK', redis.call('ZPOPMIN', index)[1])
end
redis.call('ZADD', index, now + keepMs, entry)
if redis.call('PTTL', index) < tonumber(keepMs) then
  redis.call('PEXPIRE', index, keepMs)
end
