-- Cancels a job that has no result yet, and closes its flow so that queued branches find nothing to run.
-- KEYS: flow, operation scope, job, open joins
-- ARGV: how long the job's record is kept
--- @include flow
--- @include job
if redis.call('EXISTS', KEYS[3]) == 1 and not isClosed(KEYS[3]) then
  redis.call('HSET', KEYS[3], 'state', 'cancelled')
  redis.call('PEXPIRE', KEYS[3], ARGV[1])
  close(KEYS[2], KEYS[4])
end
