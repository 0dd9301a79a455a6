-- Frees a holder's place, if it has one.
-- KEYS: the set of the holders' locks, this holder's lock
redis.call('SREM', KEYS[1], KEYS[2])
redis.call('DEL', KEYS[2])
