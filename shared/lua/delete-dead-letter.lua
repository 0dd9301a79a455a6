-- KEYS: times, letters, messages
-- ARGV: id
-- Returns 1 if there was one.
redis.call('HDEL', KEYS[2], ARGV[1])
redis.call('HDEL', KEYS[3], ARGV[1])
return redis.call('ZREM', KEYS[1], ARGV[1])
