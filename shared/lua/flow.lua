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
--   deadline              the flow's, once it has had an open group
--   answered, failure     what the client has been told, and is to be told otherwise
--   over                  all that is left of a finished flow, for a while, so that repeats of its work do nothing
--
-- The scripts that open or complete groups also get the shard's open joins: a sorted set of "FLOW JOIN GENERATION",
-- scored by the flow's deadline, so that the groups of a flow that expires stop counting with no script run.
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

local function noteOpen(joins, group, deadline)
  local now = redis.call('TIME')[1] * 1000
  set('deadline', deadline)
  redis.call('ZREMRANGEBYSCORE', joins, '-inf', now)
  redis.call('ZADD', joins, deadline, flow .. ' ' .. group)
  if redis.call('PTTL', joins) < deadline - now then
    redis.call('PEXPIREAT', joins, deadline)
  end
end

-- Gives the group to the claimant, unless it has one.
local function claimGroup(joins, group, claimant)
  redis.call('ZREM', joins, flow .. ' ' .. group)
  return redis.call('HSETNX', flow, 'claimant ' .. group, claimant) == 1
end

local function close(operation, joins)
  local deadline = get('deadline')
  for _, member in ipairs(deadline and redis.call('ZRANGEBYSCORE', joins, deadline, deadline) or {}) do
    if string.sub(member, 1, #flow + 1) == flow .. ' ' then
      redis.call('ZREM', joins, member)
    end
  end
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
