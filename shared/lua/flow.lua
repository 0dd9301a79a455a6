-- What the scripts on a flow's hash, KEYS[1], share. Its fields:
--
--   live SCOPE            how many holds are live in the scope
--   ended HOLD            the hold is over
--   split SPLIT           the split and its parent message
--   shape SPLIT           "TOTAL LOCAL"
--   items SPLIT CHUNK     the items of one chunk
--   queued OWNER          "SPLIT=TOTAL ..." for the splits that the owner must see queued
--   join JOIN             the generation of its latest group; with "step JOIN" and "scopes JOIN"
--   timed SPLIT           the joins on that split that have had a group with a timeout
--   count, expected, timer, claimant, lowest, base: each followed by JOIN GENERATION, describe a group
--   part JOIN GEN N       "ORDER PART" of its Nth arrival
--   seen JOIN ARRIVAL     the generation that counted the arrival
--   claim CLAIMANT        "JOIN GENERATION" of a group handed out by end or expire
--   answered, failure     what the client has been told, and is to be told otherwise
--   over                  all that is left of a finished flow, for a while, so that repeats of its work do nothing
local flow = KEYS[1]
local PARTS_IN_REPLY = 256
local OVER_MS = 60000

local function get(field)
  return redis.call('HGET', flow, field)
end

local function set(...)
  redis.call('HSET', flow, ...)
end

local function words(text)
  return string.gmatch(text or '', '%S+')
end

local function count(scopes, change)
  for scope in words(scopes) do
    redis.call('HINCRBY', flow, 'live ' .. scope, change)
  end
end

local function close(operation)
  redis.call('UNLINK', flow, operation)
  set('over', 1)
  redis.call('PEXPIRE', flow, OVER_MS)
end

local function describe(join, generation)
  local group = join .. ' ' .. generation
  local scopes, size, base = get('scopes ' .. join), tonumber(get('count ' .. group)), get('base ' .. group)
  local fields = {}
  for n = 1, math.min(size, PARTS_IN_REPLY) do
    fields[n] = 'part ' .. group .. ' ' .. n
  end
  local parent = not base and get('split ' .. string.match(scopes, '%S+$'))
  local parts = redis.call('HMGET', flow, unpack(fields))
  return { join, get('step ' .. join), scopes, generation, size, get('timer ' .. group), base, parent, parts }
end
