-- What the scripts on a job's hash share. Its fields are state, done, total and result.
local function isClosed(job)
  local state = redis.call('HGET', job, 'state')
  return state == 'done' or state == 'cancelled'
end

local function finishJob(job, result, keepMs)
  if not isClosed(job) then
    redis.call('HSET', job, 'state', 'done', 'result', result)
    redis.call('PEXPIRE', job, keepMs)
  end
end
