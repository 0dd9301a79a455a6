-- Writes to a live flow's operation scope.
-- KEYS: flow, operation scope
-- ARGV: names and values; '' removes
if redis.call('HEXISTS', KEYS[1], 'live root') == 0 then
  return
end
for index = 1, #ARGV, 2 do
  if ARGV[index + 1] == '' then
    redis.call('HDEL', KEYS[2], ARGV[index])
  else
    redis.call('HSET', KEYS[2], ARGV[index], ARGV[index + 1])
  end
end
redis.call('PEXPIRE', KEYS[2], redis.call('PTTL', KEYS[1]))
