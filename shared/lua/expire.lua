-- Completes a group whose time is up, and makes the timer a live hold that carries it on.
-- KEYS: flow, open joins
-- ARGV: join, generation, the timer's hold, its scopes
-- Returns the group, or nothing if another has it.
--- @include flow
local join, generation, hold, scopes = unpack(ARGV)
local group = join .. ' ' .. generation
if not get('count ' .. group) or get('ended ' .. hold) then
  return false
end
if claimGroup(KEYS[2], group, hold) then
  set('claim ' .. hold, group)
  count(scopes, 1)
end
return get('claimant ' .. group) == hold and describe(join, generation)
