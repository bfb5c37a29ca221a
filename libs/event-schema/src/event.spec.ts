import { parse } from '@assent/validation';
import { EventInput } from './event';

const user = { organization_user_id: 'crm-77' };
const consents = { purposes: [{ id: 'ads', enabled: false }] };
const read = (more: object) => JSON.parse(JSON.stringify(parse(EventInput, { user, consents, ...more })));

test.each([
  ['a numeric user ID', { user: { organization_user_id: 77 } }, { user: { organization_user_id: '77' } }],
  ['a regulation in capitals', { regulation: 'GDPR' }, { regulation: 'gdpr' }],
  ['a country in lower case', { user: { ...user, country: 'fr' } }, { user: { ...user, country: 'FR' } }],
  ['a date with an offset', { created_at: '2026-03-01T09:30:00+01:00' }, { created_at: '2026-03-01T08:30:00.000Z' }],
  ['null for what is not set', { id: null, status: null, created_at: null, metadata: null }, {}],
  ['a country that was not chosen', { user: { ...user, country: '' } }, {}],
  ['no proofs', { proofs: [], proofs_id: null }, {}],
  ['fields that it does not know', { domain: 'a.example', constructor: 1 }, { domain: 'a.example', constructor: 1 }],
  [
    'numeric vendor IDs',
    { consents: { vendors: { enabled: [755] } } },
    { consents: { vendors: { enabled: ['755'] } } },
  ],
])('takes %s', (_name, given, expected) => {
  expect(read(given)).toEqual({ user, consents, ...expected });
});

test('takes the whole schema unchanged', () => {
  const event = {
    consents: {
      purposes: [
        { id: 'a', enabled: null, enabled_li: false, metadata: { x: 1 }, values: { t: { value: 'a,b' }, u: null } },
      ],
      channels: [{ id: 'sms', enabled: true, metadata: null }],
      vendors: { enabled: ['v1'], disabled: ['v2'], enabled_li: ['v2'], disabled_li: ['v1'] },
      tcfcs: null,
    },
    delegate: { id: 'agent-4', name: 'Support desk', metadata: {} },
    status: 'pending_approval',
  };
  expect(read(event)).toEqual({ user, ...event });
});

const purpose = (fields: object) => ({ consents: { purposes: [{ id: 'ads', ...fields }] } });

test.each([
  [purpose({ enabled: 'false' }), 'consents.purposes[0].enabled must be true or false'],
  [purpose({ enabled: 0 }), 'consents.purposes[0].enabled must be true or false'],
  [purpose({ enable: false }), 'consents.purposes[0].enable is not a known field'],
  [purpose({ id: '' }), 'consents.purposes[0].id must be text of 1 to 512'],
  [purpose({ values: { topics: { value: ['a'] } } }), 'consents.purposes[0].values.topics.value must be text'],
  [purpose({ values: { topics: 'a' } }), 'consents.purposes[0].values.topics must be an object'],
  [purpose({ preferences: [{ id: 'p' }] }), "preferences belongs to Didomi's deprecated schema"],
  [purpose({ propagation: true }), 'propagation is not supported'],
  [{ consents: { purpose: [] } }, 'consents.purpose is not a known field'],
  [{ consents: { purposes: { id: 'ads' } } }, 'consents.purposes must be an array'],
  [{ consents: { purposes: [null] } }, 'consents.purposes[0] must be an object'],
  [{ consents: { purposes: [{ enabled: false }] } }, 'consents.purposes[0].id is required'],
  [{ consents: { purposes: [...consents.purposes, { id: 'ads', enabled: true }] } }, 'names "ads" twice'],
  [{ consents: { vendors: { enabled: ['v'], disabled: ['v'] } } }, 'consents.vendors.disabled names the vendor "v"'],
  [{ consents: { vendors: { enabled_li: ['v'], disabled_li: ['v'] } } }, 'consents.vendors.disabled_li names'],
  [{ consents: { vendors: { enabled: [null] } } }, 'consents.vendors.enabled must be text'],
  [{ consents: undefined }, 'consents is required, unless the event carries metadata'],
  [{ consents: {} }, 'consents is required, unless the event carries metadata'],
  [{ purposes: consents.purposes }, 'purposes belongs inside consents'],
  [{ proofs: ['data:application/pdf;base64,AA=='] }, 'proofs is not supported'],
  [{ user: { ...user, organization_user_id_iv: '00' } }, 'encrypted user IDs'],
  [{ user: { organizationUserId: 'crm-77' } }, 'user.organizationUserId is not a known field'],
  [{ user: { email: 'a@example.com' } }, 'user names nobody'],
  [{ user: undefined, user_id: 'crm-77' }, 'user_id is not a known field'],
  [{ user: { organization_user_id: 1.5 } }, 'user.organization_user_id must be text'],
  [{ user: { organization_user_id: 'x\ufe0f'.repeat(300) } }, 'must be text of 1 to 512'],
  [{ organization_user_id: 'other' }, 'organization_user_id differs'],
  [{ status: 'done' }, 'status must be one of'],
  [{ regulation: 'gdpr.>' }, 'regulation must be a regulation ID'],
  [{ metadata: [] }, 'metadata must be an object'],
  [{ delegate: { name: 'Support desk' } }, 'delegate.id is required'],
])('refuses %j', (given, message) => {
  expect(() => read(given)).toThrow(message);
});

test('names several wrong fields at once, but not thousands', () => {
  const purposes = Array.from({ length: 5000 }, () => ({ id: 'ads', enabled: 'no' }));
  expect(() => read({ consents: { purposes } })).toThrow(/^(consents\.purposes\[\d\]\.enabled [^;]+(; |$)){10}$/);
});
