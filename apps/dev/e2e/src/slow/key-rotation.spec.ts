import { generateKey } from '@assent/keys';
import { Api, type Cluster, Mailchimp, type ServiceName } from '@assent/test-stack';
import { Webhook } from 'standardwebhooks';
import { Connected } from '../connectors/connected';
import { addForm, mailsWith, signUp } from '../mail/mail';
import { newOrganization, newReceiver, stoppedAfterTest, userPath } from '../support';
import { Operator, newDigestLink, statusOf } from './operator';

let cluster: Cluster;
let operator: Operator;

beforeAll(async () => {
  operator = await Operator.start();
  ({ cluster } = operator);
});
afterAll(() => cluster?.stop());

describe("the runbook's rotation", () => {
  test('of the signing key keeps tokens and links working until the old key is dropped', async () => {
    const [old, fresh] = [cluster.env.ASSENT_SIGNING_KEYS, generateKey()];
    const useKeys = (keys: string) => operator.restart(['gateway', 'links-service'], { ASSENT_SIGNING_KEYS: keys });
    const issue = async (api: Api) => ({ api, link: await api.createLink('crm-77', { newsletter: false }) });
    const statuses = async ({ api, link }: Awaited<ReturnType<typeof issue>>) => [
      (await api.send('GET', '/v1/webhooks')).status,
      await statusOf(link),
    ];
    const before = await issue(await newOrganization(cluster.endpoints));

    await useKeys(`${fresh},${old}`);
    const after = await issue(await Api.logIn(before.api.url, before.api.credentials));
    expect(await statuses(before)).toEqual([200, 200]);

    // As a replica that the second step has not reached yet.
    await useKeys(`${old},${fresh}`);
    expect(await statuses(after)).toEqual([200, 200]);

    await useKeys(fresh);
    expect(await statuses(after)).toEqual([200, 200]);
    expect(await statuses(before)).toEqual([401, 400]);
  });

  test('of the encryption key keeps every secret, the log, the hashes of erased people and the links of waiting mail', async () => {
    const [old, fresh] = [cluster.env.ASSENT_ENCRYPTION_KEYS, generateKey()];
    const services: ServiceName[] = ['consents-service', 'webhook-dispatcher'];
    const api = await newOrganization(cluster.endpoints);
    const receiver = await newReceiver();
    const webhook = await api.addWebhook(receiver.url, { event_types: ['event.created'] });
    const links = [await newDigestLink(api, 'crm-77')];
    const both = new Connected(
      await newOrganization(cluster.endpoints),
      stoppedAfterTest(await new Mailchimp().start()),
    );
    await both.choose('gone@example.com', true);
    await both.api.ok('DELETE', `${userPath('gone@example.com')}&$suppress=true`);
    await both.connect();
    await signUp(await addForm(both.api), 'new@example.com');
    const [mail] = await mailsWith(both.api, 'outbox');
    const logKey = await both.api.ok('GET', '/v1/log/key');

    await operator.restart(services, { ASSENT_ENCRYPTION_KEYS: `${old},${fresh}` });

    // The second step, caught halfway: a new replica has encrypted everything again, and an old one stores one more.
    await cluster.add('consents-service', { ASSENT_ENCRYPTION_KEYS: `${fresh},${old}` });
    await cluster.replicas.pop()?.stop();
    links.push(await newDigestLink(api, 'crm-78'));
    expect(await operator.refusalOf('consents-service', { ASSENT_ENCRYPTION_KEYS: fresh })).toContain('does not list');

    await operator.restart(services, { ASSENT_ENCRYPTION_KEYS: `${fresh},${old}` });
    await operator.restart(services, { ASSENT_ENCRYPTION_KEYS: fresh });

    expect(await Promise.all(links.map(statusOf))).toEqual([200, 200]);
    for (const { text, headers } of await receiver.received(2)) {
      expect(new Webhook(webhook.signing_secret).verify(text, headers as Record<string, string>)).toMatchObject({
        type: 'event.created',
      });
    }
    await both.choose('ana@example.com', true);
    await both.untilMailed('ana@example.com');
    expect(await both.api.ok('GET', '/v1/suppressions/gone@example.com')).toMatchObject({ reason: 'erased' });
    expect(await mailsWith(both.api, 'outbox')).toEqual([mail]);
    expect(await both.api.ok('GET', '/v1/log/key')).toEqual(logKey);
    expect(
      await both.api.ok('GET', '/v1/consents/users/ana@example.com/receipt?$by_organization_user_id=true'),
    ).toHaveProperty('signature');
    await both.api.ok('DELETE', both.path);
  });
});

// Last, so that it reads what the rotations above have logged.
test('no key, old or new, and no user is in the logs', () => operator.expectDiscreetLogs(['crm-77', '@example.com']));
