-- Forgets the processes whose time is up by Redis's own clock, having first noted one's report if it is given.
-- KEYS: expiries by name, reports by name
-- ARGV: nothing; or name, how long the report holds, report
-- Returns the reports, when it is given none.
local expiries, reports = unpack(KEYS)
local name, forMs, report = unpack(ARGV)
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

if name then
  redis.call('ZADD', expiries, now + forMs, name)
  redis.call('HSET', reports, name, report)
end
for _, gone in ipairs(redis.call('ZRANGEBYSCORE', expiries, 0, now)) do
  redis.call('ZREM', expiries, gone)
  redis.call('HDEL', reports, gone)
end
if not name then
  return redis.call('HVALS', reports)
end
local last = redis.call('ZRANGE', expiries, -1, -1, 'WITHSCORES')[2]
if last then
  redis.call('PEXPIREAT', expiries, last)
  redis.call('PEXPIREAT', reports, last)
end
