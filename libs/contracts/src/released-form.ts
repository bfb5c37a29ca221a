// Releases up to e4af30f know no principal. They say the same in fields of the request, and their replicas run beside
// ours during an upgrade. The bus translates with these two functions, so no service has to know.
import { type EventPatch, type UserInput, editsEvent } from '@assent/event-schema';
import type { RequestContext } from './call';
import type { NewEvent } from './events';
import { type Principal, hasScope } from './principal';
import type { Subject } from './subjects';

interface ReleasedFields {
  door?: 'link' | 'token' | 'device';
  /** All that the writer has proved. */
  proof?: 'organization-user-id' | 'device-id';
  /** The writer may not merge users. */
  keepsApart?: boolean;
}

type ReleasedContext = RequestContext & { keyId?: string };

export interface Message {
  subject: Subject;
  request: unknown;
  context: ReleasedContext;
}

const WRITES_OF_EVENTS: Subject[] = ['assent.events.create', 'assent.events.create-many', 'assent.events.update'];

function releasedFieldsOf(principal: Principal, { event }: Partial<NewEvent>): ReleasedFields {
  const { type } = principal;
  const isAnonymous = type === 'device' && event?.user?.organization_user_id === undefined;
  return {
    door: type === 'link' || type === 'token' || type === 'device' ? type : undefined,
    proof: type === 'token' ? 'organization-user-id' : isAnonymous ? 'device-id' : undefined,
    keepsApart: !hasScope(principal, 'rewrite') || undefined,
  };
}

/** A released replica checks no scope of a change. One that may need a check goes where such a replica does not listen. */
function subjectFor({ subject, request }: Message, principal: Principal): Subject {
  const [writes, rewrites] = [hasScope(principal, 'write'), hasScope(principal, 'rewrite')];
  if (writes && rewrites) return subject;
  const { patch, input } = request as { patch: EventPatch; input: UserInput };
  if (subject === 'assent.events.update' && (!writes || editsEvent(patch))) return 'assent.events.update-checked';
  if (subject === 'assent.users.update' && (!writes || input.organization_user_id != null))
    return 'assent.users.update-checked';
  return subject;
}

/** A request that replicas of every release understand alike. */
export function inReleasedForm(message: Message): Message {
  const { subject, request, context } = message;
  const { principal } = context;
  if (!principal) return message;
  const fields = WRITES_OF_EVENTS.includes(subject) && releasedFieldsOf(principal, request as NewEvent);
  // Not spread: adding fields to a spread copy is several times slower, and this runs for every request.
  return {
    subject: subjectFor(message, principal),
    request: fields ? Object.assign({}, request, fields) : request,
    context: Object.assign({}, context, { keyId: principal.keyId }),
  };
}

/** Who acts in a request from any release. One that names nobody has the organization's whole authority. */
export function principalIn(request: unknown, { principal, keyId }: ReleasedContext): Principal {
  if (principal) return principal;
  const { door, proof, keepsApart } = (request ?? {}) as ReleasedFields;
  const type = door ?? (proof === 'organization-user-id' ? 'token' : proof === 'device-id' ? 'device' : 'key');
  return { type, keyId, scopes: keepsApart ? ['read', 'write'] : undefined };
}
