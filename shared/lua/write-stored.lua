-- Sets a property in a scope that outlives requests.
-- KEYS: the values (hash), the version at which each was last written (sorted set).
-- ARGV: name, value, the scope's lifetime in milliseconds.
-- A version is at least the time, so versions still grow after Redis has lost its data.
local time = redis.call('TIME')
local latest = redis.call('ZRANGE', KEYS[2], -1, -1, 'WITHSCORES')[2] or 0
local version = math.max(latest + 1, time[1] * 1000 + math.floor(time[2] / 1000))
redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
redis.call('ZADD', KEYS[2], version, ARGV[1])
redis.call('PEXPIRE', KEYS[1], ARGV[3])
redis.call('PEXPIRE', KEYS[2], ARGV[3])
