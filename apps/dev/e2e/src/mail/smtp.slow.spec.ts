import { MailServer, Stack } from '@assent/test-stack';
import { newOrganization, stoppedAfterTest } from '../support';
import { addForm, confirm, mailsWith, signUp } from './mail';

test('mail reaches an SMTP server, and only a refusal of the address puts it on the do-not-contact list', async () => {
  const server = stoppedAfterTest(await MailServer.start());
  const stack = stoppedAfterTest(
    await Stack.start({
      env: {
        ...server.env,
        ASSENT_MAIL_SENDER_DOMAINS: 'daily.example',
        ASSENT_RATE_LIMIT_MANAGEMENT: '0',
        ASSENT_LOG_LEVEL: 'info',
      },
    }),
  );
  const api = await newOrganization(stack.endpoints);
  expect((await api.send('POST', '/v1/brands', { name: 'Bank', mail_from: 'a@bank.example' })).status).toBe(400);
  const brand = { name: 'Tägliche <b>', mail_from: 'hi@daily.example', reply_to: 'Desk <desk@daily.example>' };
  const form = await addForm(api, { brand_id: (await api.ok('POST', '/v1/brands', brand)).id });
  const replies = {
    'gone@example.com': '550 5.1.1 gone@example.com: User unknown',
    'strict@example.com': '550 5.7.1 Policy',
  };
  server.respond = (_step, to) => replies[to];
  await Promise.all(['ana@example.com', ...Object.keys(replies)].map((email) => signUp(form, email)));

  const [mail] = await server.received('ana@example.com');
  expect(mail).toMatchObject({
    from: { name: brand.name, address: 'hi@daily.example' },
    replyTo: [{ address: 'desk@daily.example' }],
  });
  expect([mail.html.includes('<b>'), mail.headers.find(({ key }) => key === 'auto-submitted').value]).toEqual([
    false,
    'auto-generated',
  ]);
  const [[sent]] = await Promise.all(['sent', 'bounced', 'failed'].map((status) => mailsWith(api, status)));
  expect([sent.link, sent.text.includes('{link}'), mail.messageId]).toEqual([null, true, `<${sent.id}@example.com>`]);
  await confirm(mail);
  const event = await api.ok('GET', `/v1/consents/events/${sent.event_id}?organization_user_id=ana@example.com`);
  expect(event).toMatchObject({ status: 'confirmed', confirmation_mail: { sent_at: sent.last_attempt.started_at } });
  expect((await api.ok('GET', '/v1/suppressions')).data).toMatchObject([
    { address: 'gone@example.com', reason: 'bounce' },
  ]);

  await api.ok('POST', '/v1/mails/test', {
    to: 'me@example.com',
    settings: { texts: { mail_confirm_subject: 'Try\r\nBcc: x' } },
  });
  expect((await server.received('me@example.com'))[0].subject).toBe('Try Bcc: x');
  expect(stack.process.stdout + stack.process.stderr).not.toMatch(/(gone|ana)@example/);
});
