-- Counts an arrival at a join, once, and hands the group to the arrival that completes it.
-- KEYS: flow, open joins
-- ARGV: join, its step, its scopes, arrival, order, part, expected count, timed (0 or 1), regroup (0 or 1),
--       the flow's deadline, whether the arrival has a message (0 or 1), that message or ''
-- Returns {'complete', group}; {'opened', generation} when a timer must be set; {'lowest'} when nothing was
-- recorded because the message is needed; otherwise {'counted'} or {'dropped'}.
--- @include flow
local join, step, scopes, arrival, order, part, expected, timed, regroup, deadline, hasMessage, message = unpack(ARGV)
local live, latest, seen = unpack(redis.call('HMGET', flow, 'live root', 'join ' .. join, 'seen ' .. join .. ' ' .. arrival))
if not live then
  return { 'dropped' }
end

local function outcome(generation, claimant, timer)
  if claimant == arrival then
    return { 'complete', describe(join, generation) }
  end
  return (timer == arrival and not claimant) and { 'opened', generation } or { 'counted' }
end

local generation = tonumber(seen or latest or 0)
local group = join .. ' ' .. generation
local claimant, timer, lowest, size, target = unpack(
  redis.call('HMGET', flow, 'claimant ' .. group, 'timer ' .. group, 'lowest ' .. group, 'count ' .. group, 'expected ' .. group)
)
if seen then
  return outcome(generation, claimant, timer)
end
if claimant then
  if regroup == '0' then
    return { 'dropped' }
  end
  generation = generation + 1
  group, claimant, timer, lowest, size = join .. ' ' .. generation, false, false, false, false
end

if hasMessage == '1' and (not lowest or order < lowest) then
  if message == '' then
    return { 'lowest' }
  end
  set('lowest ' .. group, order, 'base ' .. group, message)
end
if not size then
  size, target = 0, expected
  noteOpen(KEYS[2], group, deadline)
  set('join ' .. join, generation, 'step ' .. join, step, 'scopes ' .. join, scopes, 'expected ' .. group, expected)
  if timed == '1' then
    local field = 'timed ' .. string.match(scopes, '%S+$')
    local joins = get(field) or ''
    timer = arrival
    set('timer ' .. group, timer, field, string.find(joins, join, 1, true) and joins or joins .. ' ' .. join)
  end
end
size = size + 1
set('count ' .. group, size, 'part ' .. group .. ' ' .. size, order .. ' ' .. part, 'seen ' .. join .. ' ' .. arrival, generation)
if size == tonumber(target) then
  claimant = arrival
  claimGroup(KEYS[2], group, claimant)
end
return outcome(generation, claimant, timer)
