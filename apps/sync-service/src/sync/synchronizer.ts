import { warn } from '@assent/bus';
import type { DeviceRequest, RequestContext, SyncAnswer } from '@assent/contracts';
import { notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { Authenticator } from '../device/authenticator';
import { readChoices } from '../device/choices.rules';
import { dateChoice } from '../device/clock.rules';
import { Fields } from '../device/fields.rules';
import { readSender, selectorOf } from '../device/sender.rules';
import { senderSlips } from '../device/slips.rules';
import { ChoicesReader } from './choices-reader';
import { compare, expiredGrants } from './compare.rules';

/** Tells a device whether it is in step. It only reads. */
@Injectable()
export class Synchronizer {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly choices: ChoicesReader,
  ) {}

  async sync({ body, key, receivedAtMs }: DeviceRequest, context: RequestContext): Promise<SyncAnswer> {
    const message = new Fields(body);
    const sender = readSender(message, key);
    const token = message.object('user').object('token');
    const choices = readChoices(token);
    const dating = dateChoice({ madeAtMs: token.timeMs('updated'), sentAtMs: message.timeMs('sent_at') }, receivedAtMs);
    const ignoreBeforeMs = message.timeMs('ignore_before');

    const organizationId = await this.authenticator.authenticate(sender, 'read', receivedAtMs, context);
    warn(context, ...senderSlips(sender));
    const query = { organizationId, user: selectorOf(sender), regulation: sender.regulation };
    const stored = await this.choices.read(query, context);
    if (!stored) throw notFound('User');
    const answer = compare(choices, dating, stored);
    const expired = expiredGrants(stored, ignoreBeforeMs);
    return expired ? { ...answer, expired } : answer;
  }
}
