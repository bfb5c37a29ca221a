const KEEP_URL_MS = 60_000;

/** A user's ID may hold anything, and a file name may not. */
export function fileNameFor(userId: string): string {
  return `assent-${userId.replace(/[^\w@.-]+/g, '_').slice(0, 80)}.json`;
}

export function downloadJson(fileName: string, value: unknown): void {
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(new Blob([JSON.stringify(value, null, 2)], { type: 'application/json' }));
  anchor.download = fileName;
  anchor.click();
  // Some browsers read the data only once they have asked where to save it.
  setTimeout(() => URL.revokeObjectURL(anchor.href), KEEP_URL_MS);
}
