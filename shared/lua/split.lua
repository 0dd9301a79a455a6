-- Records a split, once. The root's first split opens the flow.
-- KEYS: flow, operation scope, job
-- ARGV: hold, its owner, split, total, local (0 or 1), the scopes that count the branches, when the flow expires,
--       the split's record, number of chunks, the chunks..., operation names and values...
-- Returns {'ended'}, or {'recorded' or 'repeated', total, local}.
--- @include flow
local hold, owner, split, total, isLocal, scopes, expiresAt, record, chunks = unpack(ARGV, 1, 9)
local live, over, ended, shape = unpack(redis.call('HMGET', flow, 'live root', 'over', 'ended ' .. hold, 'shape ' .. split))
if over or ended or (not live and hold ~= 'root') then
  return { 'ended' }
end
if shape then
  return { 'repeated', string.match(shape, '(%d+) (%d)') }
end

if not live then
  set('live root', 1)
  redis.call('PEXPIREAT', flow, expiresAt)
  for index = 10 + chunks, #ARGV, 2 do
    redis.call('HSET', KEYS[2], ARGV[index], ARGV[index + 1])
    redis.call('PEXPIREAT', KEYS[2], expiresAt)
  end
end
set('split ' .. split, record, 'shape ' .. split, total .. ' ' .. isLocal)
for chunk = 0, chunks - 1 do
  set('items ' .. split .. ' ' .. chunk, ARGV[10 + chunk])
end
if isLocal == '0' then
  set('queued ' .. owner, (get('queued ' .. owner) or '') .. ' ' .. split .. '=' .. total)
end
count(scopes, total)
if redis.call('EXISTS', KEYS[3]) == 1 then
  redis.call('HINCRBY', KEYS[3], 'total', total)
end
return { 'recorded', total, isLocal }
