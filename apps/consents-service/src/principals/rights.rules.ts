import type { Principal, RequestContext } from '@assent/contracts';

export interface Rights {
  /** The person acts for themselves. Under an ID that they have given up, only their withdrawals reach them. */
  isPerson: boolean;
  /**
   * What it has proved about the user.
   * - `any ID`: it speaks for whomever it names.
   * - `own ID`: only the organization user ID. A `user.id` is not attached, and may not be somebody else's.
   * - `ID or device`: the same as `any ID`, but a `user.id` alone reaches only an anonymous user.
   */
  proves: 'any ID' | 'own ID' | 'ID or device';
  /** From `receipt`, a withdrawal outranks all that came before, whatever date its event has. A grant never does. */
  withdrawalsCountFrom: 'their date' | 'receipt';
  /** Whether a strict catalogue turns away an event for an ID that it does not know. */
  unknownIds: 'checked' | 'pass in a withdrawal' | 'pass';
  /**
   * Somebody has just pressed something, and may not come back. So it must have its effect also if it repeats or edits
   * an old event, it is the last to be turned away under load, and clicks that wait side by side are one.
   */
  isClick: boolean;
}

// prettier-ignore
const RIGHTS: Record<Principal['type'], Rights> = {
  key:      { isPerson: false, proves: 'any ID',       withdrawalsCountFrom: 'their date', unknownIds: 'checked',              isClick: false },
  member:   { isPerson: false, proves: 'any ID',       withdrawalsCountFrom: 'their date', unknownIds: 'checked',              isClick: false },
  import:   { isPerson: false, proves: 'any ID',       withdrawalsCountFrom: 'their date', unknownIds: 'checked',              isClick: false },
  recovery: { isPerson: false, proves: 'any ID',       withdrawalsCountFrom: 'their date', unknownIds: 'pass',                 isClick: false },
  retention:{ isPerson: false, proves: 'any ID',       withdrawalsCountFrom: 'their date', unknownIds: 'pass',                 isClick: false },
  connector:{ isPerson: false, proves: 'any ID',       withdrawalsCountFrom: 'their date', unknownIds: 'pass',                 isClick: false },
  token:    { isPerson: true,  proves: 'own ID',       withdrawalsCountFrom: 'receipt',    unknownIds: 'pass in a withdrawal', isClick: false },
  link:     { isPerson: true,  proves: 'any ID',       withdrawalsCountFrom: 'receipt',    unknownIds: 'pass',                 isClick: true },
  device:   { isPerson: true,  proves: 'ID or device', withdrawalsCountFrom: 'their date', unknownIds: 'pass',                 isClick: false },
};

export const rightsOf = ({ type }: Principal): Rights => RIGHTS[type];

/** Work that Assent begins by itself has the organization's whole authority. */
export const principalOf = ({ principal }: RequestContext): Principal => principal ?? { type: 'key' };
