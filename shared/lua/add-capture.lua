-- Adds to a capture that is still kept. A task is added once; if it does not fit, its steps count as omitted.
-- KEYS: the request's capture
-- ARGV: status or 0, end or 0, faults, omitted steps[, task id, task, its steps, the size that it may fill to]
local capture = KEYS[1]
local status, ended, faults, omitted, id, task, steps, room = unpack(ARGV)
if redis.call('EXISTS', capture) == 0 or (id and redis.call('HEXISTS', capture, 'task:' .. id) == 1) then
  return
end

local function number(field)
  return tonumber(redis.call('HGET', capture, field)) or 0
end

if task and number('bytes') + #task <= tonumber(room) then
  redis.call('HSET', capture, 'task:' .. id, task)
  redis.call('HINCRBY', capture, 'bytes', #task)
elseif task then
  redis.call('HINCRBY', capture, 'omitted', steps)
end
if number('status') == 0 then
  redis.call('HSET', capture, 'status', status)
end
if tonumber(ended) > number('end') then
  redis.call('HSET', capture, 'end', ended)
end
redis.call('HINCRBY', capture, 'faults', faults)
redis.call('HINCRBY', capture, 'omitted', omitted)
