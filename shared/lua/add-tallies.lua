-- Adds to a configuration's tallies.
-- KEYS: tallies
-- ARGV: how long they are kept, then fields and increments in turn
for index = 2, #ARGV, 2 do
  redis.call('HINCRBYFLOAT', KEYS[1], ARGV[index], ARGV[index + 1])
end
redis.call('PEXPIRE', KEYS[1], ARGV[1])
