-- Keeps further messages out of a sequence, and perhaps takes a message's number back.
-- KEYS: the open sequence[, the message's ticket]
-- ARGV: the sequence, which a key may since have left for another
for _, key in ipairs(KEYS) do
  if redis.call('HGET', key, 'sequence') == ARGV[1] then redis.call('DEL', key) end
end
