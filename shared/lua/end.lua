-- Ends a hold, and with the last one the flow, answering its client if nothing has. A hold whose end would strand
-- a group that has a timeout stays live and gets that group instead.
-- KEYS: flow, operation scope, job, inbox, open joins
-- ARGV: hold, round, the scopes that count it (innermost first), answered (0 or 1), failure or '',
--       flow id, who waits ('client', 'job' or 'none'), how long a reply is kept
-- Returns a group, or nothing.
--- @include flow
--- @include job
local hold, round, scopes, answered, failure, flowId, waiter, keepMs = unpack(ARGV)
local claimant = hold .. ':' .. round
local live, ended, claim, isTimer = unpack(redis.call('HMGET', flow, 'live root', 'ended ' .. hold, 'claim ' .. claimant, 'claim ' .. hold))
if not live or ended then
  return false
end
if answered == '1' then
  set('answered', 1)
end
if failure ~= '' then
  redis.call('HSETNX', flow, 'failure', failure)
end
if claim then
  return describe(string.match(claim, '(%S+) (%d+)'))
end

for scope in words(scopes) do
  local holds, joins = unpack(redis.call('HMGET', flow, 'live ' .. scope, 'timed ' .. scope))
  for join in words(holds == '1' and joins) do
    local generation = get('join ' .. join)
    local group = join .. ' ' .. generation
    if get('timer ' .. group) and claimGroup(KEYS[5], group, claimant) then
      set('claim ' .. claimant, group)
      return describe(join, generation)
    end
  end
end

set('ended ' .. hold, 1)
count(scopes, -1)
if waiter == 'job' and hold ~= 'root' and not isTimer and redis.call('EXISTS', KEYS[3]) == 1 then
  redis.call('HINCRBY', KEYS[3], 'done', 1)
end
if get('live root') ~= '0' then
  return false
end

local reply = not get('answered') and (get('failure') or '')
if reply and waiter == 'job' then
  finishJob(KEYS[3], reply, keepMs)
elseif reply and waiter == 'client' then
  redis.call('XADD', KEYS[4], '*', flowId, reply)
  redis.call('PEXPIRE', KEYS[4], keepMs)
end
close(KEYS[2], KEYS[5])
return false
