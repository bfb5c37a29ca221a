export { cleanPastedValue, decodeCookie, type DecodedCookie } from './cookie';
export { decodeDCS, toUserStatus, versionOf } from './decode';
export { encodeDCS } from './encode';
export { formatEnvelope, parseEnvelope, type Envelope, type EnvelopeParts } from './envelope';
export { asUserStatus } from './either-shape';
export { DCSError, type DCSErrorField, type DCSErrorKind } from './error';
export { EncodingAlgorithm, MAX_NUMERIC_ID } from './format';
export { reencodeDCS } from './pack';
export type * from './types';
