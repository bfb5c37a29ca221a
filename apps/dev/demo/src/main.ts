import assert from 'node:assert/strict';
import { Api, Receiver, Stack, choicesIn, send } from '@assent/test-stack';
import { Webhook } from 'standardwebhooks';

const USER = 'crm-77';
const THANK_YOU_PAGE = 'https://www.example.com/unsubscribed';

let steps = 0;
const step = (title: string): void => console.log(`\n${++steps}. ${title}`);
const show = (line: string): void => console.log(`   ${line}`);

async function expectNewsletter(api: Api, enabled: boolean): Promise<void> {
  const choices = await api.choicesOf(USER);
  show(`GET /v1/consents/users/${USER}  ->  ${JSON.stringify(choices)}`);
  assert.deepEqual(choices, { analytics: true, newsletter: enabled });
}

async function expectWebhooks(receiver: Receiver, signingSecret: string): Promise<void> {
  const story = (await receiver.received(4)).map(({ text, headers, body: { type, parameters } }) => {
    new Webhook(signingSecret).verify(text, headers as Record<string, string>);
    const { newsletter } = choicesIn('entity' in parameters ? parameters.entity : parameters.new_entity);
    show(
      `#${String(headers['webhook-sequence'])} ${type.padEnd(13)}  newsletter: ${String(newsletter).padEnd(5)}  signature verified`,
    );
    return `${type} ${newsletter}`;
  });
  assert.deepEqual(story, ['event.created true', 'user.created true', 'event.created false', 'user.updated false']);
}

async function play(stack: Stack, receiver: Receiver): Promise<void> {
  step('Log in with the API key');
  const api = await Api.logIn(stack.endpoints.url, stack.credentials);
  show(`POST /v1/sessions  ->  a token for the organization ${api.organizationId}`);

  step("Register the CRM's webhook");
  const webhook = await api.addWebhook(`${receiver.url}/consent`);
  show(`POST /v1/webhooks  ->  ${webhook.url}`);

  step('A person agrees to the newsletter and to analytics');
  const event = await api.choose(USER, { newsletter: true, analytics: true });
  show(`POST /v1/consents/events  ->  event ${event.id}`);
  await expectNewsletter(api, true);

  step('Create an unsubscribe link for an email');
  const link = await api.createLink(USER, { newsletter: false }, { redirect_url: THANK_YOU_PAGE });
  show(`POST /v1/consents/links  ->  ${link.url.slice(0, 64)}...`);

  step('The person clicks it');
  const click = await send('GET', link.url);
  show(`GET the link  ->  ${click.status} to ${click.headers.get('location')}`);
  assert.equal(click.headers.get('location'), THANK_YOU_PAGE);
  await expectNewsletter(api, false);

  step('The CRM has heard everything, in order');
  await expectWebhooks(receiver, webhook.signing_secret);
}

async function main(): Promise<void> {
  console.log('Starting a throwaway Assent, with its own PostgreSQL and NATS...');
  const stack = await Stack.start();
  const receiver = await Receiver.start();
  try {
    await play(stack, receiver);
    console.log('\nThe opt-out was stored and delivered.');
  } finally {
    await stack.stop();
    await receiver.stop();
  }
}

main().catch((error: unknown) => {
  console.error('\nThe demo failed.', error);
  process.exit(1);
});
