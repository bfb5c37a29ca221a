// These shapes only document. The sync service reads a device's request itself, and ignores what it does not need.
import { DIGEST_ALGORITHMS } from '@assent/digest';
import { Country, Regulation } from '@assent/event-schema';
import { Flag, Id, JsonObject, Nested, OneOf, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import { catalog } from '../openapi/operation';

const OPTIONAL = { optional: true };
const SOURCE = { type: 'sdk-web', key: 'your-public-key', domain: 'www.example.com' };
const DEVICE = { id: '7c0f5a3e-92d4-4b61-8e57-d1a9c3b2f046', regs: ['gdpr'] };

class ChoiceLists {
  @Id({ optional: true, list: true })
  enabled?: string[];

  @Id({ optional: true, list: true })
  disabled?: string[];
}

const Lists = (description?: string): PropertyDecorator => Nested(() => ChoiceLists, { optional: true, description });

class ChoiceGroups {
  @Lists()
  purposes?: ChoiceLists;

  @Lists('Under legitimate interest.')
  purposes_li?: ChoiceLists;

  @Lists()
  vendors?: ChoiceLists;

  @Lists('Under legitimate interest.')
  vendors_li?: ChoiceLists;
}

// Released as a type of the client, though only its heirs are used.
catalog.refer(ChoiceGroups);

class DeviceParameters extends ChoiceGroups {
  @JsonObject({
    optional: true,
    description: 'What the person read, by purpose.',
    example: { ads: { version: 2, language: 'de' } },
  })
  wording?: object;

  @OneOf(['latest', 'refusal'], {
    optional: true,
    description: 'With `refusal`, a grant of something that the user has refused changes nothing.',
  })
  on_conflict?: string;
}

class DeviceToken extends ChoiceGroups {
  @Timestamp({ optional: true, description: "The device's latest choice, by its own clock." })
  updated?: string;
}

class DeviceSource {
  @Id({ optional: true, description: "The organization's public key. Required, unless `key` is in the query." })
  key?: string;

  @Text({ optional: true, example: 'sdk-web' })
  type?: string;

  @Text(OPTIONAL)
  domain?: string;
}

class DeviceUser {
  @Id({ optional: true, description: "The device's ID. This or `organization_user_id` is required." })
  id?: string;

  @Id(OPTIONAL)
  organization_user_id?: string;

  @OneOf(DIGEST_ALGORITHMS, OPTIONAL)
  organization_user_id_algorithm?: string;

  @Id({ optional: true, description: "The secret's ID." })
  organization_user_id_sid?: string;

  @Id({ optional: true, description: 'In hex.' })
  organization_user_id_digest?: string;

  @Id(OPTIONAL)
  organization_user_id_salt?: string;

  @WholeNumber({ optional: true, description: 'Unix time in seconds.' })
  organization_user_id_exp?: number;

  @Regulation({ optional: true, list: true, maxItems: 1, description: 'Default: gdpr.' })
  regs?: string[];

  @Country(OPTIONAL)
  country?: string;

  @Nested(() => DeviceToken, { optional: true, description: 'The status on the device.' })
  token?: DeviceToken;
}

@Shape({ example: { source: SOURCE, user: { ...DEVICE, token: { purposes: { enabled: ['analytics'] } } } } })
export class SyncInput {
  @Nested(() => DeviceSource, OPTIONAL)
  source?: DeviceSource;

  @Nested(() => DeviceUser)
  user!: DeviceUser;

  @Timestamp({ optional: true, description: "Now, by the device's clock. With it, a wrong clock does no harm." })
  sent_at?: string;

  @Timestamp({ optional: true, description: 'In a sync: grants made before this are listed in `expired` too.' })
  ignore_before?: string;
}

@Shape({
  example: { type: 'consent.given', source: SOURCE, user: DEVICE, parameters: { purposes: { disabled: ['ads'] } } },
})
export class DeviceEventInput extends SyncInput {
  @Text({ description: '`consent.given` or `sync.acknowledged`. Any other is ignored.' })
  type!: string;

  @Id({ optional: true, description: 'The same on every sending of the event.' })
  id?: string;

  @Timestamp({ optional: true, description: "By the device's clock. Default: `user.token.updated`." })
  created_at?: string;

  @Nested(() => DeviceParameters, {
    optional: true,
    description: 'The choices. A device that sends its whole state adds `previous_purposes` and so on.',
  })
  parameters?: DeviceParameters;
}

@Shape({ always: ['enabled', 'disabled'] })
class StoredLists extends ChoiceLists {}

class StoredGroups {
  @Nested(() => StoredLists)
  purposes!: StoredLists;

  @Nested(() => StoredLists)
  purposes_li!: StoredLists;

  @Nested(() => StoredLists)
  vendors!: StoredLists;

  @Nested(() => StoredLists)
  vendors_li!: StoredLists;
}

class SyncedToken {
  @Timestamp()
  created!: string;

  @Timestamp()
  updated!: string;

  @Nested(() => StoredGroups)
  consents!: StoredGroups;
}

class LapsedGrants {
  @Id({ list: true })
  purposes!: string[];

  @Id({ list: true })
  vendors!: string[];
}

class SyncedUser {
  @Nested(() => SyncedToken)
  token!: SyncedToken;
}

@Shape({ example: { synced: true } })
export class SyncResult {
  @Flag({ description: '`true`: the device keeps what it has.' })
  synced!: boolean;

  @Nested(() => SyncedUser, { optional: true, description: 'Otherwise the status to apply.' })
  user?: SyncedUser;

  @Nested(() => LapsedGrants, { optional: true, description: 'Grants that have lapsed. Ask for them again.' })
  expired?: LapsedGrants;
}

class EventOutcome {
  @OneOf(['stored', 'duplicate', 'ignored', 'refused'])
  status!: string;

  @JsonObject({ optional: true, description: 'Why it was refused.' })
  error?: object;

  @Flag({ optional: true, description: 'With `on_conflict: refusal`: a stored choice said otherwise.' })
  conflict?: boolean;
}

@Shape({ example: { results: [{ status: 'stored' }] } })
export class DeviceEventResults {
  @Nested(() => EventOutcome, { list: true, description: 'One for each event, in order.' })
  results!: EventOutcome[];
}
