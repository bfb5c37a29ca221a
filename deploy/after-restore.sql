-- Run once on a restored database, before any service connects to it.
--
-- An outbox row's ID is its `webhook-sequence`. The backup knows nothing of the numbers given out after it was taken,
-- and a receiver would drop a new change that reused one as old. The clock in microseconds is past all of them, also
-- after a second restore, and stays below 2^53, which JavaScript can count to, until the year 2255.
SELECT setval(
  pg_get_serial_sequence('consents.outbox', 'id'),
  greatest(max(id), (extract(epoch FROM clock_timestamp()) * 1000000)::bigint)
) AS webhook_sequence
FROM consents.outbox;
