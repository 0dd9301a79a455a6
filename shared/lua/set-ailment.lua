-- Records that an endpoint is failing, or no longer is, and tells every worker.
--
-- KEYS: the hash of failing endpoints, whose name is also the channel's
-- ARGV: the endpoint, its ailment or '' for none, milliseconds for which the hash must last, the announcement
-- Returns nothing.

local health = KEYS[1]
local endpoint, ailment, keepMs, announcement = ARGV[1], ARGV[2], ARGV[3], ARGV[4]

if ailment == '' then
  redis.call('HDEL', health, endpoint)
else
  redis.call('HSET', health, endpoint, ailment)
  if redis.call('PTTL', health) < tonumber(keepMs) then redis.call('PEXPIRE', health, keepMs) end
end
redis.call('PUBLISH', health, announcement)
