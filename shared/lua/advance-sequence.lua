-- Records what has happened in a sequence. Doing so twice changes nothing.
-- KEYS: the sequence's progress
-- ARGV: how long it is kept, then how its creation ended, a delivered number, a reply's number and the last number,
--       each '' for none
-- Returns {creation, delivered ranges, reply ranges, last number}, with ranges as JSON.
local progress = KEYS[1]
local keepMs, creation, delivered, reply, last = unpack(ARGV)

local function include(field, number)
  local ranges, lower, upper = {}, number, number
  for _, range in ipairs(cjson.decode(redis.call('HGET', progress, field) or '[]')) do
    if range[2] < number - 1 or range[1] > number + 1 then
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
if delivered ~= '' then include('delivered', tonumber(delivered)) end
if reply ~= '' then include('replies', tonumber(reply)) end
if last ~= '' then redis.call('HSET', progress, 'last', last) end
redis.call('PEXPIRE', progress, keepMs)
return redis.call('HMGET', progress, 'creation', 'delivered', 'replies', 'last')
