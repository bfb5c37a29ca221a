/** Does something this many times, all at once. */
export function times<T>(count: number, make: (index: number) => T): Promise<Awaited<T>[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => make(index)));
}

export const daysAgo = (days: number): string => new Date(Date.now() - days * 86_400_000).toISOString();
