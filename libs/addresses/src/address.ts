const MAX_LENGTH = 254;
const DOMAIN = String.raw`(?:[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*\.)+[\p{L}\p{N}][\p{L}\p{M}\p{N}-]+`;
const ADDRESS = new RegExp(String.raw`^[^\s\p{Cc}@<>,;:"()[\]\\]+@${DOMAIN}$`, 'u');
const WHOLE_DOMAIN = new RegExp(`^@${DOMAIN}$`, 'u');

/** One email address, with nothing around it. */
export function isAddress(text: unknown): text is string {
  return typeof text === 'string' && text.length <= MAX_LENGTH && ADDRESS.test(text);
}

/** Such as `@example.com`, which stands for every address there. */
export function isWholeDomain(text: string): boolean {
  return text.length <= MAX_LENGTH && WHOLE_DOMAIN.test(text);
}
