import { Environment } from '@assent/settings';
import { SignInSettings } from './sign-in-settings';

const CLIENT = { ASSENT_OIDC_ISSUER: 'https://id.example', ASSENT_OIDC_CLIENT_ID: 'a', ASSENT_OIDC_CLIENT_SECRET: 'b' };
const read = (more: object) => new SignInSettings(new Environment({ ...CLIENT, ...more })).provider;

test.each(['http://localhost:8080/realms/a', 'http://127.0.0.1:9', 'http://[::1]'])('%s may be an issuer', (issuer) => {
  expect(read({ ASSENT_OIDC_ISSUER: issuer }).issuer).toEqual(new URL(issuer));
});

test.each([
  [{ ASSENT_OIDC_ISSUER: 'http://id.example' }, 'loopback'],
  [{ ASSENT_OIDC_ISSUER: 'http://127.0.0.1.example' }, 'loopback'],
  [{ ASSENT_OIDC_CLIENT_SECRET: '' }, 'ASSENT_OIDC_CLIENT_SECRET is not set'],
  [{ ASSENT_OIDC_ROLES: 'desk=boss' }, 'The roles are'],
  [{ ASSENT_OIDC_ROLES: 'desk=support' }, 'ASSENT_OIDC_ROLE_CLAIM is not set'],
  [{ ASSENT_OIDC_REQUIRED_CLAIM: 'hd' }, '<claim>=<value>'],
])('%j stops the start', (more, message) => {
  expect(() => read(more)).toThrow(message);
});
