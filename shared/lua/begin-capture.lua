-- Begins a request's capture, once, and deletes the oldest beyond the number that is kept.
-- KEYS: latest ids, the request's capture
-- ARGV: id, head, what a capture's key is before its id, how many are kept, how long
local latest, capture = unpack(KEYS)
local id, head, keyStart, most, keepMs = unpack(ARGV)
if redis.call('HSETNX', capture, 'head', head) == 1 then
  for _ = most + 1, redis.call('LPUSH', latest, id) do
    redis.call('UNLINK', keyStart .. redis.call('RPOP', latest))
  end
  redis.call('PEXPIRE', capture, keepMs)
  redis.call('PEXPIRE', latest, keepMs)
end
