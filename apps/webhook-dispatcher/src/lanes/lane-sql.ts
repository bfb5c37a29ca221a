/**
 * The first deliveries of a lane, in order: the pending ones, and under `recover` the dead ones too. `lane` names a row
 * that has the lane's key and webhook. Each condition is spelt as its index spells it, which leaves the planner no
 * other, whatever it believes about the table's size.
 */
export function queueOf(lane: string, columns: string, limit: number, key = 'user_key'): string {
  const first = (condition: string): string =>
    `(SELECT ${columns} FROM webhooks.deliveries
      WHERE user_key = ${lane}.${key} AND webhook_id = ${lane}.webhook_id AND ${condition}
      ORDER BY deliveries.sequence LIMIT ${limit})`;
  const isDeadAndAwaited = `status || '' = 'dead' AND (SELECT recover FROM webhooks.webhooks WHERE id = $1)`;
  return `${first('finished_at IS NULL')} UNION ALL ${first(isDeadAndAwaited)} ORDER BY sequence LIMIT ${limit}`;
}

/** The sequence from which a lane waits for another, or NULL. */
export function stopOf(lane: string, key = 'user_key'): string {
  return `(SELECT min(sequence) FROM webhooks.dependencies own
           WHERE own.user_key = ${lane}.${key} AND own.webhook_id = ${lane}.webhook_id)`;
}

/**
 * Gives a turn to the lanes in `rows`, which has `user_key` and `webhook_id`. Whatever changes what a lane could send
 * must do this in the same transaction. All lock in one order, so that they do not deadlock.
 */
export function openLanes(rows: string, { evenIfHeld = true } = {}): string {
  return `INSERT INTO webhooks.lanes (user_key, webhook_id)
    SELECT DISTINCT user_key COLLATE "C", webhook_id FROM ${rows} ORDER BY 1, 2
    ON CONFLICT (user_key, webhook_id) DO UPDATE SET revision = lanes.revision + 1, ${
      evenIfHeld
        ? `due_at = least(lanes.due_at, now()), state = CASE lanes.state WHEN 'held' THEN 'open' ELSE lanes.state END`
        : `due_at = CASE lanes.state WHEN 'held' THEN lanes.due_at ELSE least(lanes.due_at, now()) END`
    }`;
}
