import { decodeDCS, encodeDCS } from '@assent/dcs';
import { type Api, removeFolder, runAssent, temporaryFolder } from '@assent/test-stack';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newOrganization, sql, stoppedAfterTest } from './support';

const NONE = { enabled: [], disabled: [] };
const STATUS = {
  userId: '7c0f5a3e-92d4-4b61-8e57-d1a9c3b2f046',
  created: '2025-03-01T10:00:00Z',
  updated: '2025-03-01T10:00:00Z',
  regulationId: 1,
  purposes: { optin: { enabled: [1, 2], disabled: [3] }, optout: NONE },
  vendors: { optin: { enabled: [40, 41, 42], disabled: [] }, optout: NONE },
};
const STRING = 'CfA9aPpLUS2GOV9Gpw7LwRkDZyKQEDZyKQAABEAA6SAAEAAAyMyAAAAA';
const upTo = (last: number) => ({ enabled: Array.from({ length: last }, (_, index) => index + 1), disabled: [] });
const EVERYTHING = { optin: upTo(65_535), optout: upTo(65_535) };
const HUGE = encodeDCS(2, { ...STATUS, purposes: EVERYTHING, vendors: EVERYTHING });

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});
const encode = (body: object) => api.send('POST', '/v1/dcs/encode', body);
const decode = (consent_string: unknown) => api.send('POST', '/v1/dcs/decode', { consent_string });

describe('POST /v1/dcs/encode', () => {
  test('encodes a status, and what decoding gives', async () => {
    expect((await encode({ version: 2, status: STATUS })).body).toEqual({ consent_string: STRING });
    const { version, status } = (await decode(STRING)).body;
    expect((await encode({ version, status })).body).toEqual({ consent_string: STRING });
  });

  test('follows schemaOverrides', async () => {
    const options = { schemaOverrides: { fields: { purposes_optin: { variants: ['ranges_u16'] } } } };
    const { logs } = (await decode((await encode({ version: 2, status: STATUS, options })).body.consent_string)).body;
    expect(logs).toContainEqual({ key: 'purposes_optin', offset: 223, usedEncoder: 'rangesU16' });
  });

  test.each([
    [{ version: 3, status: STATUS }, { version: 'must be a whole number from 1 to 2' }],
    [{ version: 2 }, { status: 'is required' }],
    [{ version: 2, status: { ...STATUS, userId: 'crm-77' } }, { user_id: 'invalid-uuid' }],
    [
      { version: 2, status: { ...STATUS, vendors: { optin: { enabled: [0], disabled: [] } } } },
      { vendors_optin: 'out-of-range' },
    ],
    [{ version: 2, status: { purposes_optin: 5 } }, { user_id: 'missing-field' }],
  ])('names what is wrong (%#)', async (body, errors) => {
    expect((await encode(body)).body).toMatchObject({ code: 400, errors });
  });
});

describe('POST /v1/dcs/decode', () => {
  test("takes a pasted cookie, and puts this organization's names beside the numbers", async () => {
    await api.ok('POST', '/v1/metadata/numeric-purposes', { data: [{ metadata_purpose_id: 'ads', numeric_id: 3 }] });
    await api.ok('POST', '/v1/metadata/numeric-partners', { data: [{ metadata_partner_id: 'maps', numeric_id: 41 }] });
    const { body } = await decode(` didomi_dcs="${STRING}.phone.u%2F17~c2ln"; Path=/ `);

    expect(body).toMatchObject({ version: 2, status: decodeDCS(STRING) });
    expect(body.envelope).toMatchObject({
      deviceId: 'phone',
      organizationUserId: 'u/17',
      signatureStatus: 'unverified',
    });
    expect(body.names).toEqual({ purposes: { 3: 'ads' }, vendors: { 41: 'maps' } });

    api = await newOrganization();
    expect((await decode(STRING)).body.names).toEqual({ purposes: {}, vendors: {} });
  });

  test.each([
    [STRING.slice(0, 30), { updated: 'truncated at bit 170' }],
    ['', { version: 'unsupported-version at bit 0' }],
    [7, { consent_string: expect.stringContaining('must be text') }],
  ])('names the field and the bit at which %p fails', async (text, errors) => {
    expect((await decode(text)).body).toMatchObject({ code: 400, errors });
  });

  test('answers a full section, and refuses numbers or names that would outgrow a reply', async () => {
    const tooLarge = { code: 400, message: expect.stringContaining('limit of 768 KB') };
    const withVendors = (count: number) => encodeDCS(2, { ...STATUS, vendors: { optin: upTo(count), optout: NONE } });
    expect((await decode(withVendors(65_535))).body.status.vendors_optin.enabled).toHaveLength(65_535);
    expect((await decode(HUGE)).body).toMatchObject(tooLarge);

    const longNames = `INSERT INTO consents.numeric_ids SELECT $1, 'vendor', lpad(n::text, 500, 'v'), n FROM generate_series(1, 3000) n`;
    await sql(longNames, [api.organizationId]);
    expect((await decode(withVendors(3000))).body).toMatchObject(tooLarge);
    expect((await decode(withVendors(65_535))).body).toMatchObject(tooLarge);
  });
});

describe('GET /v1/consents/users/{id}/dcs', () => {
  test('holds every stored choice of one regulation, under numbers that decoding names again', async () => {
    const consents = {
      purposes: [{ id: 'ads', enabled: false, enabled_li: true }, { id: 'news', enabled: true }, { id: 'open' }],
      vendors: { enabled: ['maps'], disabled: ['chat'], disabled_li: ['maps'] },
    };
    const { user } = await api.choose('crm-77', {}, { consents });
    await api.choose('crm-77', { sale: false }, { regulation: 'cpra' });

    const answer = await api.ok('GET', `/v1/consents/users/${user.id}/dcs?regulation_id=9`);
    const { status, names } = (await decode(answer.consent_string)).body;
    expect(names).toEqual({ purposes: { 1: 'ads', 2: 'news' }, vendors: { 1: 'chat', 2: 'maps' } });
    expect(status).toMatchObject({
      user_id: user.id,
      regulation_id: 9,
      purposes_optin: { enabled: [2], disabled: [1] },
      purposes_optout: { enabled: [1], disabled: [] },
      vendors_optin: { enabled: [2], disabled: [1] },
      vendors_optout: { enabled: [], disabled: [2] },
    });

    const cpra = await api.ok(
      'GET',
      '/consents/users/crm-77/dcs?$by_organization_user_id=true&regulation=CPRA&version=1',
    );
    expect((await decode(cpra.consent_string)).body).toMatchObject({ version: 1, names: { purposes: { 3: 'sale' } } });
  });

  test('gives a user whose ID is no UUID the same derived one every time', async () => {
    const uuidOf = async (id: string) => {
      await api.choose('', { ads: true }, { user: { id } });
      const { consent_string, user_id } = await api.ok('GET', `/v1/consents/users/${id}/dcs`);
      expect(decodeDCS(consent_string).user_id).toBe(user_id);
      return user_id;
    };
    const first = await uuidOf('tv-1');
    expect(await uuidOf('tv-1')).toBe(first);
    expect(await uuidOf('tv-2')).not.toBe(first);
  });

  test("is a 404 for another organization's user", async () => {
    const { user } = await (await newOrganization()).choose('crm-77', { ads: true });
    expect((await api.send('GET', `/v1/consents/users/${user.id}/dcs`)).status).toBe(404);
  });
});

describe('assent dcs', () => {
  test('decodes a pasted value, and encodes its own output again', async () => {
    const decoded = await runAssent(['dcs', 'decode', `"didomi_dcs=${STRING}.phone"`]);
    expect(JSON.parse(decoded.stdout)).toMatchObject({ status: decodeDCS(STRING), envelope: { deviceId: 'phone' } });
    expect((await runAssent(['dcs', 'encode'], { input: decoded.stdout })).stdout).toBe(`${STRING}\n`);
  });

  test('reads a bare status from a UTF-16 file', async () => {
    const folder = temporaryFolder();
    stoppedAfterTest({ stop: () => removeFolder(folder) });
    writeFileSync(join(folder, 'status.json'), `\ufeff${JSON.stringify(STATUS)}`, 'utf16le');
    const { stdout } = await runAssent(['dcs', 'encode', 'status.json', '--dcs-version', '1'], { cwd: folder });
    expect(stdout.trim()).toBe(encodeDCS(1, STATUS));
  });

  test('decodes what is too large for the route', async () => {
    const { stdout } = await runAssent(['dcs', 'decode'], { input: `${HUGE}\r\n` });
    expect(JSON.parse(stdout).status.vendors_optout.enabled).toHaveLength(65_535);
  });

  test.each([
    [['decode', STRING.slice(0, 30)], 'updated at bit 170'],
    [['decode'], 'the input is empty'],
    [['encode', '{"userId": 1'], 'not valid JSON'],
    [['encode', '{}'], 'Missing required field (user_id)'],
    [['encode', 'missing.json'], 'Cannot read missing.json'],
  ])('says in one line why %j fails', async (args, message) => {
    const { code, stderr } = await runAssent(['dcs', ...args]);
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  });
});
