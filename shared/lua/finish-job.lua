-- Keeps a job's first result.
-- KEYS: job
-- ARGV: result, how long it is kept
--- @include job
finishJob(KEYS[1], ARGV[1], ARGV[2])
