-- Records that a job is queued, and keeps it until it closes.
-- KEYS: job
-- ARGV: lifetime in milliseconds
--- @include job
if not isClosed(KEYS[1]) then
  redis.call('HSETNX', KEYS[1], 'state', 'queued')
  redis.call('PEXPIRE', KEYS[1], ARGV[1])
end
