import { type Api, choicesIn, send } from '@assent/test-stack';
import { newReceiver } from '.';

export async function playMainJob(api: Api) {
  const receiver = await newReceiver();
  await api.addWebhook(receiver.url);

  await api.choose('crm-77', { newsletter: true });
  const before = await api.choicesOf('crm-77');
  const link = await api.createLink('crm-77', { newsletter: false }, { redirect_url: 'https://example.com/bye' });
  const click = await send('GET', link.url);

  return {
    before,
    click: [click.status, click.headers.get('location')],
    after: await api.choicesOf('crm-77'),
    webhooks: (await receiver.received(4)).map(({ body: { type, parameters } }) => [
      type,
      choicesIn(parameters.entity ?? parameters.new_entity).newsletter,
    ]),
  };
}

export const STORY = {
  before: { newsletter: true },
  click: [302, 'https://example.com/bye'],
  after: { newsletter: false },
  webhooks: [
    ['event.created', true],
    ['user.created', true],
    ['event.created', false],
    ['user.updated', false],
  ],
};
