import { invalidField } from '@assent/errors';

const MAX_LOGO_BYTES = 128 * 1024;

/** The bytes decide, not the type that was named: a browser shows no SVG under another type. */
const SIGNATURES: [type: string, start: RegExp][] = [
  ['image/png', /^\x89PNG\r\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/svg+xml', /^(\xef\xbb\xbf)?\s*(?=<)(?!<!doctype html|<html).*?<svg[\s>]/is],
];

/** Browsers run and fetch none of this in an image, so such a logo would not look as it does in its author's editor. */
const NOT_SELF_CONTAINED =
  /<script|@import|(href\s{0,9}=\s{0,9}["']|url\(\s{0,9}(["']|&quot;)?)(?!["']|&quot;|\s|#|data:)/i;

function bytesOf(uri: string): Buffer | undefined {
  const [, header, data = ''] = /^\s*data:([^,]{0,200}),(.*)$/is.exec(uri) ?? [];
  if (header === undefined) return undefined;
  if (/;\s*base64\s*$/i.test(header)) return Buffer.from(data, 'base64');
  const unescaped = Buffer.from(data)
    .toString('latin1')
    .replace(/%([0-9a-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(unescaped, 'latin1');
}

/** A logo as pages embed it. */
export function readLogo(uri: string): string {
  const bytes = bytesOf(uri);
  if (!bytes)
    throw invalidField('logo', 'must be the image itself as a data: URI, since pages load nothing from other hosts');
  if (bytes.length > MAX_LOGO_BYTES) throw invalidField('logo', 'must be at most 128 KB');

  const content = bytes.toString('latin1');
  const [type] = SIGNATURES.find(([, start]) => start.test(content)) ?? [];
  if (!type) throw invalidField('logo', 'must be a PNG, JPEG, GIF, WebP or SVG image');
  if (type === 'image/svg+xml') {
    if (NOT_SELF_CONTAINED.test(content)) throw invalidField('logo', 'must have no script, and refer to no other file');
    if (!content.includes('http://www.w3.org/2000/svg'))
      throw invalidField('logo', 'must have xmlns="http://www.w3.org/2000/svg", or browsers will not show it');
  }
  return `data:${type};base64,${bytes.toString('base64')}`;
}
