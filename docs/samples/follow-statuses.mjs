import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const latest = new Map(); // By user ID, and then by regulation.
const deletedAt = new Map();

function apply({ type, regulation = 'gdpr', parameters }, sequence) {
  const user = parameters.new_entity ?? parameters.entity;
  if (!type.startsWith('user.') || sequence <= (deletedAt.get(user.id) ?? 0)) return;

  const held = latest.get(user.id) ?? new Map();
  if (type === 'user.deleted') {
    deletedAt.set(user.id, sequence);
    for (const [name, kept] of held) if (kept.sequence < sequence) held.delete(name);
  } else if (sequence > (held.get(regulation)?.sequence ?? 0)) {
    held.set(regulation, { sequence, user });
  }
  if (held.size > 0) latest.set(user.id, held);
  else latest.delete(user.id);
}

function statuses() {
  return [...latest].map(([id, held]) => {
    const [newest] = [...held.values()].sort((a, b) => b.sequence - a.sequence);
    const purposes = [...held].flatMap(([regulation, { user }]) =>
      user.consents.purposes.map(({ id, enabled }) => ({ regulation, id, enabled })),
    );
    return { id, organization_user_id: newest.user.organization_user_id, purposes };
  });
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
