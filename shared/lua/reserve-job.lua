-- Makes a job's record before it is queued, so that a quick worker has somewhere to count. It has no state yet.
-- KEYS: job
-- ARGV: lifetime in milliseconds
redis.call('HSETNX', KEYS[1], 'total', 0)
redis.call('PEXPIRE', KEYS[1], ARGV[1])
