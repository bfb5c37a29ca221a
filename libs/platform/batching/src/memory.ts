const BYTES = { object: 64, slot: 16, text: 24 };

/**
 * Roughly what a parsed JSON value takes of the heap. That is no fixed multiple of its text: `{},` is three bytes there,
 * and some seventy here.
 */
export function memoryOf(value: unknown): number {
  if (typeof value === 'string') return BYTES.text + value.length;
  if (typeof value !== 'object' || value === null) return 0;
  if (ArrayBuffer.isView(value)) return value.byteLength;

  let bytes = BYTES.object;
  if (Array.isArray(value)) for (const item of value) bytes += BYTES.slot + memoryOf(item);
  else for (const key of Object.keys(value)) bytes += BYTES.slot + key.length + memoryOf(value[key as never]);
  return bytes;
}
