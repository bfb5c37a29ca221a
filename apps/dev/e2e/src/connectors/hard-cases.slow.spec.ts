import { Brevo, Mailchimp, loadBuilt, send, times, waitFor } from '@assent/test-stack';
import { sql, userPath } from '../support';
import { Connected, nextSecond } from './connected';

const DAY_MS = 86_400_000;
const [ANA, BO, CY] = ['ana', 'bo', 'cy'].map((name) => `${name}@example.com`);

test.concurrent('a grant that lapses unsubscribes at once, and is no refusal', () =>
  Connected.during(Mailchimp, async (both) => {
    await both.api.ok('POST', '/v1/metadata/purposes', {
      id: 'news',
      description: 'News',
      details: 'News',
      lifetime_days: 30,
    });
    await both.choose(BO, true, { created_at: new Date(Date.now() - 10 * DAY_MS) });
    both.tool.signUp(ANA);
    await both.connect();
    await both.choose(ANA, true, { created_at: new Date(Date.now() - 30 * DAY_MS + 2000) });
    await both.untilMailed(ANA, false);
    await both.untilMailed(BO);
    await both.api.ok('PATCH', '/v1/metadata/purposes/news', { lifetime_days: 5 });
    await both.untilMailed(BO, false);
    await both.settled();
    expect([await both.eventsOf(ANA), await both.eventsOf(BO)]).toMatchObject([[{}], [{}]]);
  }),
);

test.concurrent('a member whom Mailchimp will not subscribe again is shown, and not asked for again', () =>
  Connected.during(Mailchimp, async (both) => {
    await both.choose(ANA, true);
    await both.connect();
    await both.settled();
    both.tool.unsubscribe(ANA);
    await both.untilRefused(ANA);
    await both.settled();
    await both.choose(ANA, true);
    await waitFor('the refusal', async () => (await both.read()).backlog.refused === 1);
    const { writes } = both.tool;
    expect((await both.compare({ repair: true })).differences).toMatchObject([
      { difference: 'granted_since', mended: false, problem: expect.stringContaining('Member In Compliance State') },
    ]);
    expect([both.tool.writes, await both.api.choicesOf(ANA)]).toEqual([writes, { news: true }]);
    expect((await both.api.ok('GET', `${both.path}/log`)).data).toMatchObject([{ last_attempt: { status: 400 } }]);
  }),
);

test.concurrent("Brevo's blocklist is neither used nor lifted where that would touch another list", () =>
  Connected.during(Brevo, async (both) => {
    const { tool } = both;
    for (const address of [ANA, BO]) tool.signUp(address, { list: 9 });
    for (const address of [ANA, BO, CY]) await both.choose(address, true);
    await both.connect();
    await both.settled();
    await both.choose(ANA, false);
    for (const address of [BO, CY]) tool.unsubscribe(address);
    await both.settled();
    await nextSecond();
    for (const address of [BO, CY]) await both.choose(address, true);
    await both.settled();
    expect([tool.mails(ANA), tool.mails(ANA, 9), tool.mails(BO, 9), tool.mails(CY)]).toEqual([
      false,
      true,
      false,
      true,
    ]);
    expect((await both.read()).backlog.refused).toBe(1);

    tool.registered.add(CY);
    await both.api.ok('DELETE', userPath(CY));
    await both.untilMailed(CY, false);
  }),
);

test.concurrent('a run that would unsubscribe a large share waits for approval, and a new refusal does not', () =>
  Connected.during(Mailchimp, async (both) => {
    const address = (n) => `reader-${n}@example.com`;
    await times(20, (n) => both.choose(address(n), n >= 12).then(() => both.tool.signUp(address(n))));
    await both.connect();
    await both.choose(address(19), false);
    await both.untilMailed(address(19), false);
    const waiting = { status: 'awaiting_approval', subscribed: 19, counts: { still_subscribed: 12 } };
    expect(await both.compare({ repair: true })).toMatchObject(waiting);
    expect(await both.compare({ repair: true, approve: true })).toMatchObject({ status: 'done' });
    expect(await both.compare()).toMatchObject({ subscribed: 7, differences: [] });
  }),
);

test.concurrent('a refusal goes ahead of a backlog of grants, within the limit of connections', () =>
  Connected.during(Mailchimp, async (both) => {
    const readers = Array.from({ length: 150 }, (_, n) => `reader-${n}@example.com`);
    await Promise.all([ANA, ...readers].map((address) => both.choose(address, true)));
    both.tool.signUp(ANA);
    both.tool.latencyMs = 250;
    await both.connect();
    await both.choose(ANA, false);
    await both.untilMailed(ANA, false);
    expect(readers.filter((address) => both.tool.mails(address)).length).toBeLessThan(100);
    expect(both.tool.overruns).toBe(0);
  }),
);

test.concurrent(
  'a lost unsubscription reaches a user who has moved since, before their new address is subscribed',
  () =>
    Connected.during(Mailchimp, async (both) => {
      await both.choose(ANA, true);
      await both.connect();
      await both.settled();
      both.tool.losesWebhooks = true;
      both.tool.unsubscribe(ANA);
      await both.api.ok('PATCH', userPath(ANA), { organization_user_id: BO });
      await both.untilRefused(BO);
      await both.settled();
      expect(both.tool.has(BO)).toBe(false);
    }),
);

test.concurrent('an erasure that was asked for deletes someone with no choice, and a pruned sign-up does not', () =>
  Connected.during(Mailchimp, async (both) => {
    const { api, tool } = both;
    await both.connect();
    for (const address of [ANA, BO]) tool.signUp(address);
    for (const address of [ANA, BO]) await both.choose(address, true, { status: 'pending_approval' });
    await both.settled();
    // As retention does it.
    await sql('DELETE FROM consents.users WHERE organization_id = $1 AND organization_user_id = $2', [
      api.organizationId,
      ANA,
    ]);
    await api.ok('DELETE', userPath(BO));
    await waitFor('the deletion', () => !tool.has(BO));
    await both.settled();
    expect(tool.mails(ANA)).toBe(true);
  }),
);

test.concurrent("a stranger's unsubscription is stored, and its late repeat does not undo their erasure", () =>
  Connected.during(Mailchimp, async (both) => {
    const { api, tool } = both;
    tool.signUp(ANA);
    await both.connect();
    tool.unsubscribe(ANA);
    const { url, body, headers } = tool.posted.at(-1);
    await both.untilRefused(ANA);
    await api.ok('DELETE', userPath(ANA));
    await both.settled();
    expect((await send('POST', url, body, headers)).status).toBe(200);
    await both.settled();
    expect([tool.has(ANA), (await api.send('GET', userPath(ANA))).status]).toEqual([false, 404]);
  }),
);

test.concurrent("a merge carries the later refusal to the survivor's address, and leaves neither subscribed", () =>
  Connected.during(Mailchimp, async (both) => {
    await both.choose(ANA, true);
    await both.choose(BO, true);
    await both.connect();
    await Promise.all([ANA, BO].map((address) => both.untilMailed(address)));
    await both.choose(BO, false);
    await both.api.ok('POST', `/v1/consents/users/${ANA}/merge?$by_organization_user_id=true`, {
      organization_user_id: BO,
    });
    await both.untilMailed(ANA, false);
    await both.settled();
    expect(both.tool.mails(BO)).toBe(false);
    expect(await both.compare()).toMatchObject({ status: 'done', subscribed: 0, differences: [] });
  }),
);

test.concurrent('the daily comparison catches a webhook that was lost', () =>
  Connected.during(Mailchimp, async (both) => {
    await both.choose(ANA, true);
    const { id } = await both.connect();
    await both.settled();
    both.tool.losesWebhooks = true;
    both.tool.unsubscribe(ANA);
    await sql(`UPDATE webhooks.connectors SET compare_at = compare_at - interval '1 day' WHERE id = $1`, [id]);
    await both.untilRefused(ANA);
  }),
);

test.concurrent('after a restore, whoever has gone from the list is added again only with approval', () =>
  Connected.during(Brevo, async (both) => {
    const { afterRestore } = loadBuilt('apps/webhook-dispatcher/src/connectors/after-restore.js');
    // As the backup has it: a grant, and nothing of the refusal that took Ana off the list.
    await both.choose(ANA, true);
    const { id } = await both.connect({ paused: true });
    await afterRestore({ query: (text) => sql(`${text} WHERE id = $1`, [id]) });
    await both.choose(BO, true);
    await both.api.ok('PATCH', both.path, { paused: false });
    await both.untilMailed(BO);
    expect(await both.compare({ repair: true })).toMatchObject({ status: 'awaiting_approval' });
    expect(both.tool.has(ANA)).toBe(false);
    await both.compare({ repair: true, approve: true });
    await both.untilMailed(ANA);
  }),
);
