-- Reads what was written to a stored scope after a version, and keeps the scope alive.
-- KEYS: as for write-stored.
-- ARGV: the version, the scope's lifetime in milliseconds.
-- Returns a name, its version and its value for each such property, oldest first.
local written = redis.call('ZRANGEBYSCORE', KEYS[2], '(' .. ARGV[1], '+inf', 'WITHSCORES')
local changes = {}
for index = 1, #written, 2 do
  changes[#changes + 1] = { written[index], written[index + 1], redis.call('HGET', KEYS[1], written[index]) }
end
redis.call('PEXPIRE', KEYS[1], ARGV[2])
redis.call('PEXPIRE', KEYS[2], ARGV[2])
return changes
