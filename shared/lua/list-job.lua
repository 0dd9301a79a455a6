-- Adds a job to the latest, and forgets the oldest beyond the number that is listed.
-- KEYS: latest jobs
-- ARGV: id, when it was queued, how many are listed, how long the job can be kept
redis.call('ZADD', KEYS[1], ARGV[2], ARGV[1])
redis.call('ZREMRANGEBYRANK', KEYS[1], 0, -ARGV[3] - 1)
redis.call('PEXPIRE', KEYS[1], ARGV[4])
