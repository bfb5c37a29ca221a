/** About what V8 spends on a byte of text, and on the value, the key or the container that a sign stands for. */
const WEIGHTS = new Uint8Array(256).fill(2);
for (const [sign, weight] of Object.entries({ ',': 24, ':': 24, '{': 96, '[': 96 }))
  WEIGHTS[sign.charCodeAt(0)] = weight;

/** Under this weight, JSON is no more than any request costs, and is never made to wait. */
export const LIGHT_JSON_BYTES = 64 * 1024;

/** Roughly the heap that JSON takes once it is parsed. `[{},{},{}]` takes twenty times its length. */
export function heapBytesOf(json: Uint8Array): number {
  let weight = 0;
  for (let at = 0; at < json.length; at++) weight += WEIGHTS[json[at] as number] as number;
  return weight;
}
