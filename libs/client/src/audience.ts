/** With a text for each further column that was asked for. */
export interface AudienceRow extends Record<string, string | undefined> {
  organization_user_id: string;
  chosen_at: string;
}

/** A download that broke off ends in the middle of a row. */
export async function* rowsOf(
  download: Promise<ReadableStream<Uint8Array> | null | undefined>,
): AsyncGenerator<AudienceRow> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const bytes of (await download) as unknown as AsyncIterable<Uint8Array>) {
    const lines = (rest + decoder.decode(bytes, { stream: true })).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line) as AudienceRow;
  }
  if (rest !== '') throw new Error('The download of the audience broke off.');
}
