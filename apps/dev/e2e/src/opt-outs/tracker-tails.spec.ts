import { type Api, eventWith } from '@assent/test-stack';
import { BYE, click, digestLinks, usersOf } from '../links/links';
import { newOrganization } from '../support';

const TAILS = [
  '%3Futm_source%3Dx&utm_medium=y',
  '?utm_source=x&utm_medium=y',
  '%26utm_source%3Dx%26utm_campaign%3D%7B%7Bname%7D%7D',
  '%253futm_source%253Dx',
];

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

test.each(TAILS)('a digest link works with %s after any parameter', async (tail) => {
  const link = await digestLinks(api, { id: 'what?now', salt_length: 3, require_expiration: true });
  const event = JSON.stringify({ ...eventWith({ ads: false }), metadata: { page: 'https://example.com/?a=1&b=2' } });
  const signed = { auth_salt: 'a&b', auth_exp: '4000000000', confirm: 'false', event };
  const count = link({}, signed).split('&').length;

  const ids = Array.from({ length: count }, (_, index) => `who?n=${index}`);
  for (const [index, id] of ids.entries()) {
    const parts = link({}, { ...signed, organization_user_id: id }).split('&');
    parts[index] += tail;
    expect([parts[index], await click(parts.join('&'))]).toEqual([parts[index], 'ok']);
  }
  expect((await usersOf(api)).map((user) => [user.organization_user_id, user.consents.purposes])).toEqual(
    ids.map((id) => [id, [{ id: 'ads', enabled: false }]]),
  );
});

test.each(TAILS)('a pre-authorized link works with %s after it', async (tail) => {
  const { url } = await api.createLink('u', { ads: false }, { redirect_url: BYE });
  expect([await click(url + tail), await api.choicesOf('u')]).toEqual(['ok', { ads: false }]);
});

test("a tail never makes a digest fit anyone but the digest's own user", async () => {
  const link = await digestLinks(api);
  const naming = (named: string, signed: string) =>
    click(link({ organization_user_id: named }, { organization_user_id: signed }));
  expect(await naming('victim?u', 'u')).toBe('INVALID_DIGEST');
  expect(await naming('u', 'u?x=1')).toBe('INVALID_DIGEST');
  expect(await naming('u?victim=1', 'u')).toBe('ok');
  expect((await usersOf(api)).map((user) => user.organization_user_id)).toEqual(['u']);
});
