// The model's words. Nothing in this folder imports from outside it: it is written from the manual, not the code.

/** What can be chosen, as `kind/id`. `_li` is legitimate interest, and `topics` is a preference of the purpose. */
export const TOPICS = [
  'purposes/news',
  'purposes/ads',
  'purposes_li/ads',
  'vendors/maps',
  'vendors_li/maps',
  'channels/sms',
  'topics/news',
] as const;
export type Topic = (typeof TOPICS)[number];

/** Text is a preference's value. `null` clears. */
export type Choices = Partial<Record<Topic, boolean | string | null>>;

export const REGULATIONS = ['gdpr', 'cpra'] as const;
export type Regulation = (typeof REGULATIONS)[number];

/** An account's `organization_user_id`, a `user.id`, or both. */
export interface Who {
  name?: string;
  device?: string;
}

/** How a link is used. Only a `GET` may be a mail scanner's. A `POST` is the button's, and `one-click` a mail program's. */
export interface Click {
  kind: 'digest' | 'pre-authorized';
  method: 'GET' | 'POST' | 'one-click';
  /** A pre-authorized link is used in its short form, which makes no difference. */
  isShort?: boolean;
  /** The button's page knew of the choices up to this time. */
  seenAt?: number;
  /** When a pre-authorized link was made. */
  issuedAt?: number;
}

export type Door = 'api' | 'import' | 'token' | 'link' | 'device';

/** Times are the model's own numbers. Only their order means anything. */
export interface Choose extends Who {
  do: 'choose';
  door: Door;
  choices: Choices;
  regulation: Regulation;
  id?: string;
  createdAt?: number;
  isPending?: boolean;
  click?: Click;
  /** Grants that a device shows from earlier, and that the person did not touch. */
  stale?: Choices;
  /** The device's clock is wrong by this much, which `sent_at` gives away. */
  skewMs?: number;
}

export interface Edit extends Who {
  do: 'edit';
  id: string;
  choices: Choices;
  confirms: boolean;
  click?: Click;
}

/** A form from the preference page, which may be sent more than once. */
export interface Save {
  do: 'save';
  name: string;
  regulation: Regulation;
  id: string;
  seenAt: number;
  /** The boxes that the person has changed. */
  choices: Choices;
}

/** The preference page's "Unsubscribe from all". */
export interface Leave {
  do: 'leave';
  name: string;
  regulation: Regulation;
  isOneClick: boolean;
}

export type Step =
  | Save
  | Leave
  | Choose
  | Edit
  | ({ do: 'delete'; id: string } & Who)
  | { do: 'create'; name: string }
  | { do: 'overwrite'; name: string; choices: Choices; regulation: Regulation }
  | { do: 'rename'; name: string; to: string }
  | { do: 'merge'; name: string; other: Who }
  | ({ do: 'erase' } & Who)
  | { do: 'sync'; name: string; regulation: Regulation };

/** `button`: a link changed nothing, or a form not all, and the person is asked again. A sync answers with choices. */
export type Answer = 'ok' | 'refused' | 'button' | Choices;

/** What the API shows of a user. Cleared choices are left out. */
export interface View {
  name: string | null;
  statuses: Record<Regulation, Choices>;
  /** The sorted IDs of their events, with `?` for each that Assent named. */
  events?: string[];
}

/** By the name or device ID that finds the user. */
export type Views = Record<string, View>;

/** The purpose, channel or vendor that a topic is about. */
export const itemOf = (topic: Topic): string => topic.replace('_li', '').replace('topics/', 'purposes/');

export const isWithdrawal = (value: Choices[Topic]): boolean => !value;

/** A refusal does for a choice that is to be cleared. */
export const satisfies = (standing: Choices[Topic], wanted: Choices[Topic]): boolean =>
  wanted === null ? !standing : standing === wanted;

export function only(choices: Choices, keep: (value: Choices[Topic], topic: Topic) => boolean): Choices {
  return Object.fromEntries(Object.entries(choices).filter(([topic, value]) => keep(value, topic as Topic)));
}

export const topicsIn = (choices: Choices): Topic[] => Object.keys(choices) as Topic[];
export const withdrawalsIn = (choices: Choices): Choices => only(choices, isWithdrawal);
export const grantsIn = (choices: Choices): Choices => only(choices, (value) => !isWithdrawal(value));
export const isEmpty = (choices: Choices): boolean => topicsIn(choices).length === 0;

/** Devices know only yes and no, for purposes and vendors. */
export const forDevices = (choices: Choices): Choices =>
  only(choices, (value, topic) => typeof value === 'boolean' && /^(purposes|vendors)/.test(topic));
