import { inReleasedForm, principalIn } from './released-form';

const context = { requestId: 'r', deadline: 1 };
const named = { event: { user: { organization_user_id: 'ana' } } };
const anonymous = { event: { user: { id: 'phone' } } };
const sent = (subject, request, principal) =>
  JSON.parse(JSON.stringify(inReleasedForm({ subject, request, context: { ...context, principal } })));

test.each([
  [{ type: 'key', keyId: 'k' }, named, {}],
  [{ type: 'key', keyId: 'k', scopes: ['read', 'write'] }, named, { keepsApart: true }],
  [{ type: 'token' }, named, { door: 'token', proof: 'organization-user-id' }],
  [{ type: 'link' }, named, { door: 'link' }],
  [{ type: 'device' }, anonymous, { door: 'device', proof: 'device-id' }],
  [{ type: 'device', scopes: ['read', 'write'] }, named, { door: 'device', keepsApart: true }],
])('%j is told to a released replica, and heard from one', (principal, request, fields) => {
  const message = sent('assent.events.create', request, principal);
  expect(message.request).toEqual({ ...request, ...fields });
  expect(principalIn(message.request, { ...message.context, principal: undefined })).toEqual(principal);
});

test.each([
  ['organization-user-id', 'token'],
  ['device-id', 'device'],
])("the first release's proof %s is a %s", (proof, type) => {
  expect(principalIn({ proof }, context)).toEqual({ type });
});

test.each([
  ['events', { patch: { metadata: {} } }, ['write', 'rewrite'], false],
  ['events', { patch: { status: 'confirmed' } }, ['write'], false],
  ['events', { patch: { status: 'confirmed' } }, ['rewrite'], true],
  ['events', { patch: { metadata: {} } }, ['read', 'write'], true],
  ['users', { input: { consents: {} } }, ['write'], false],
  ['users', { input: { consents: {} } }, ['rewrite'], true],
  ['users', { input: { organization_user_id: 'bo' } }, ['read', 'write'], true],
])('a change of %s, %j, with the scopes %j is kept from released replicas: %p', (kind, request, scopes, isKept) => {
  const subject = `assent.${kind}.update`;
  expect(sent(subject, request, { type: 'key', scopes }).subject).toBe(isKept ? `${subject}-checked` : subject);
});
