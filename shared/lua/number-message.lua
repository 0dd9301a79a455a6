-- Gives a message the next number of the sequence that is open under a name, once, and opens one if none is.
-- KEYS: the open sequence, the message's ticket
-- ARGV: a fresh id (for this call, and for the sequence that it may open), 1 if the message is the last,
--       how long an idle sequence stays open, how long the ticket is kept
-- Returns {sequence, number, the id of the call that issued the ticket}.
local open, ticket = unpack(KEYS)
local fresh, isLast, idleMs, keepMs = unpack(ARGV)

if redis.call('EXISTS', ticket) == 0 then
  redis.call('HSETNX', open, 'sequence', fresh)
  local number = redis.call('HINCRBY', open, 'count', 1)
  redis.call('HSET', ticket, 'sequence', redis.call('HGET', open, 'sequence'), 'number', number, 'issuer', fresh)
  redis.call('PEXPIRE', ticket, keepMs)
  if isLast == '1' then redis.call('DEL', open) else redis.call('PEXPIRE', open, idleMs) end
end
return redis.call('HMGET', ticket, 'sequence', 'number', 'issuer')
