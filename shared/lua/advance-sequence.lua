-- Records what has happened in a sequence. Doing so twice changes nothing.
-- KEYS: the sequence's progress
-- ARGV: how long it is kept, then how its creation ended, the last number, a delivered number, a reply's number and
--       the two ends of an acknowledged range, each '' for none
-- Returns {creation, last number, delivered ranges, reply ranges, acknowledged ranges}, with ranges as JSON.
local progress = KEYS[1]
local keepMs, creation, last, delivered, reply, acknowledgedFrom, acknowledgedTo = unpack(ARGV)

local function include(field, from, to)
  if from == '' then return end
  local ranges, lower, upper = {}, tonumber(from), tonumber(to)
  for _, range in ipairs(cjson.decode(redis.call('HGET', progress, field) or '[]')) do
    if range[2] < lower - 1 or range[1] > upper + 1 then
      table.insert(ranges, range)
    else
      lower, upper = math.min(lower, range[1]), math.max(upper, range[2])
    end
  end
  table.insert(ranges, { lower, upper })
  table.sort(ranges, function(a, b) return a[1] < b[1] end)
  redis.call('HSET', progress, field, cjson.encode(ranges))
end

if creation ~= '' then redis.call('HSETNX', progress, 'creation', creation) end
if last ~= '' then redis.call('HSET', progress, 'last', last) end
include('delivered', delivered, delivered)
include('replies', reply, reply)
include('acknowledged', acknowledgedFrom, acknowledgedTo)
redis.call('PEXPIRE', progress, keepMs)
return redis.call('HMGET', progress, 'creation', 'last', 'delivered', 'replies', 'acknowledged')
