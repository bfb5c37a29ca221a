/** One request, as the receiver saw it. */
export interface Arrival {
  id: string;
  user: string;
  sequence: number;
  body: string;
}

/** Counts the arrivals that came after a later change of the same user. */
export function countMisordered(arrivals: Pick<Arrival, 'user' | 'sequence'>[]): number {
  const highest = new Map<string, number>();
  let count = 0;
  for (const { user, sequence } of arrivals) {
    if (sequence < (highest.get(user) ?? 0)) count++;
    else highest.set(user, sequence);
  }
  return count;
}

export function readArrival(request: string): Arrival {
  const [id, sequence, user] = [
    /^webhook-id: (.+)/im,
    /^webhook-sequence: (\d+)/im,
    /"organization_user_id":"([^"]+)"/,
  ].map((pattern) => pattern.exec(request)?.[1]);
  if (!id || !sequence || !user || !/^webhook-signature: v1,/im.test(request)) {
    throw new Error(`The receiver got something other than a signed delivery:\n${request}`);
  }
  return { id, user, sequence: Number(sequence), body: request.slice(request.indexOf('\r\n\r\n') + 4) };
}
