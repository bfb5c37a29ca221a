import { CHOICE_GROUPS } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { LANGUAGE_PATTERN, isRecord } from '@assent/validation';
import { type ChoiceMap, readChoices } from '../device/choices.rules';
import type { DeviceTimes } from '../device/clock.rules';
import { Fields } from '../device/fields.rules';
import { type Sender, readSender } from '../device/sender.rules';

const MAX_TCF_LENGTH = 65_536;
const MAX_VERSION = 2 ** 31 - 1;

export interface DeviceEvent extends DeviceTimes {
  type: 'consent.given' | 'sync.acknowledged';
  /** The device's own ID for the event. */
  id?: string;
  sender: Sender;
  /** What the device showed after the person acted, and before. */
  current: ChoiceMap;
  previous: ChoiceMap;
  action?: string;
  /** The choices were made before the login, and lift no refusal of the account's. */
  refusalWins?: boolean;
  /** What the person read, by purpose. */
  wording?: ReadonlyMap<string, { version: number; language?: string }>;
  country?: string;
  tcfcs?: string;
  source: Record<string, string | undefined>;
}

function readTcfString(user: Fields): string | undefined {
  if (!user.has('tcfcs')) return undefined;
  const { tcfcs } = user.values;
  if (typeof tcfcs === 'string' && tcfcs.length <= MAX_TCF_LENGTH) return tcfcs;
  throw invalidField(user.pathOf('tcfcs'), `must be text of at most ${MAX_TCF_LENGTH} characters`);
}

/** Wording of another form is passed over, since it must not cost the person their choice. */
function readWording({ values: { wording } }: Fields): DeviceEvent['wording'] {
  if (!isRecord(wording)) return undefined;
  return new Map(
    Object.entries(wording).flatMap(([id, shown]) => {
      const { version } = isRecord(shown) ? shown : { version: undefined };
      if (typeof version !== 'number' || !Number.isInteger(version) || version < 1 || version > MAX_VERSION) return [];
      return [[id, { version, language: new Fields(shown).label('language', LANGUAGE_PATTERN) }] as const];
    }),
  );
}

/** `undefined` for page views and whatever else SDKs report on the same route. */
export function readEvent(item: unknown, keyInQuery?: string): DeviceEvent | undefined {
  const message = new Fields(item);
  const type = message.id('type')?.trim().toLowerCase();
  if (type === undefined) throw invalidField('type', 'is required, such as consent.given');
  if (type !== 'consent.given' && type !== 'sync.acknowledged') return undefined;

  const isChoice = type === 'consent.given';
  const parameters = isChoice ? message.object('parameters') : new Fields({});
  if (isChoice && !CHOICE_GROUPS.some((group) => parameters.has(group))) {
    throw invalidField('parameters', `must hold at least one of: ${CHOICE_GROUPS.join(', ')}`);
  }

  const onConflict = parameters.id('on_conflict') ?? 'latest';
  if (onConflict !== 'latest' && onConflict !== 'refusal')
    throw invalidField(parameters.pathOf('on_conflict'), 'must be latest or refusal');

  const user = message.object('user');
  const source = message.object('source');
  const madeAtMs = message.timeMs('created_at') ?? message.timeMs('timestamp');
  return {
    type,
    id: message.id('id'),
    sender: readSender(message, keyInQuery),
    madeAtMs: madeAtMs ?? (isChoice ? user.object('token').timeMs('updated') : undefined),
    sentAtMs: message.timeMs('sent_at'),
    current: readChoices(parameters),
    previous: readChoices(parameters, 'previous_'),
    action: parameters.label('action'),
    refusalWins: onConflict === 'refusal' || undefined,
    wording: readWording(parameters),
    country: user.label('country', /^[a-z]{2}$/i)?.toUpperCase(),
    tcfcs: isChoice ? readTcfString(user) : undefined,
    source: {
      // The history must not show a device's choice as that of a link or of the organization's own systems.
      type: source.label('type', /^sdk-[a-z-]{1,28}$/) ?? 'sdk',
      domain: source.label('domain'),
      version: source.label('version'),
      deployment_id: source.label('deployment_id'),
    },
  };
}
