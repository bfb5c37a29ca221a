import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const log = new Map(); // By sequence, so a repeat changes nothing.

function apply({ type, parameters: { entity, new_entity, merged_into } }, sequence) {
  if (type === 'user.deleted') log.set(sequence, { sequence, type, userId: entity.id, heirId: merged_into?.id });
  if (type.startsWith('event.')) {
    const event = new_entity ?? entity;
    log.set(sequence, { sequence, type, userId: event.user.id, event });
  }
}

function messagesByUser() {
  const byUser = new Map();
  const add = (id, messages) => byUser.set(id, [...(byUser.get(id) ?? []), ...messages]);
  for (const message of [...log.values()].sort((a, b) => a.sequence - b.sequence)) {
    add(message.userId, message.event ? [message] : []);
    if (message.event) continue;

    const theirs = byUser.get(message.userId);
    byUser.delete(message.userId);
    if (message.heirId) add(message.heirId, theirs);
    else for (const { sequence } of theirs) log.delete(sequence);
  }
  return byUser;
}

function purposesFrom(messages) {
  const confirmed = new Map();
  const highest = new Map();
  for (const { type, event, sequence } of messages) {
    // A merge may bring the deletion of an earlier event that had the same ID.
    if (sequence < (highest.get(event.id) ?? 0)) continue;
    highest.set(event.id, sequence);

    // An event dated in the future counts from its receipt, which is its first `updated_at`.
    const [at] = [confirmed.get(event.id)?.at ?? event.confirmed_at ?? event.created_at, event.updated_at].sort();
    if (type === 'event.deleted' || event.status !== 'confirmed') confirmed.delete(event.id);
    else confirmed.set(event.id, { event, at });
  }

  const choices = new Map();
  for (const { event, at } of confirmed.values()) {
    const { regulation, refusals_effective_at: later = {} } = event;
    for (const { id, enabled } of event.consents.purposes ?? []) {
      if (enabled === undefined) continue;
      const since = enabled ? at : [at, later['*'] ?? at, later[`purposes/${id}`] ?? at].sort().at(-1);
      const key = `${regulation} ${id}`;
      if (since >= (choices.get(key)?.since ?? since)) choices.set(key, { regulation, id, enabled, since });
    }
  }
  return [...choices.values()];
}

function statuses() {
  return [...messagesByUser()].map(([id, messages]) => ({ id, purposes: purposesFrom(messages) }));
}

const webhook = new Webhook(process.env.SIGNING_SECRET);
createServer(async (request, response) => {
  let change;
  try {
    change = webhook.verify(await text(request), request.headers);
  } catch {
    return response.writeHead(401).end();
  }
  apply(change, Number(request.headers['webhook-sequence']));
  console.log(JSON.stringify(statuses()));
  response.end();
}).listen(process.env.PORT, '127.0.0.1');
