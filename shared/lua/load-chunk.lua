-- Reads one chunk of a split.
-- KEYS: flow
-- ARGV: split, chunk, first index, last index, whether the split's record is wanted (0 or 1)
-- Returns {items, record, the indexes that have ended}; no items if the flow is over.
local split, chunk, first, last = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
local fields, ended = {}, {}
for index = first, last do
  table.insert(fields, 'ended ' .. split .. '.' .. index)
end
for offset, mark in ipairs(redis.call('HMGET', KEYS[1], unpack(fields))) do
  if mark then
    table.insert(ended, first + offset - 1)
  end
end
local record = ARGV[5] == '1' and redis.call('HGET', KEYS[1], 'split ' .. split)
return { redis.call('HGET', KEYS[1], 'items ' .. split .. ' ' .. chunk), record, ended }
