-- Notes which requests of a batch are done, so that a repeat skips them.
-- KEYS: the batch's set
-- ARGV: lifetime in milliseconds, indexes...
redis.call('SADD', KEYS[1], unpack(ARGV, 2))
redis.call('PEXPIRE', KEYS[1], ARGV[1])
