import type { Failure } from '../api/failure';

/** The label of each field of a form, by the API's name for it. */
export type Labels = Map<string, string>;

const stepsOf = (path: string): string[] => path.split(/[.[\]]+/).filter(Boolean);

/** `metadata.note` may be reported as `event.metadata.note`, and `regulations` as `regulations[1]`. */
export function labelOf(path: string, labels: Labels): string {
  const steps = stepsOf(path);
  const fitting = [...labels].filter(([name]) => stepsOf(name).every((step) => steps.includes(step)));
  const [name, label] = fitting.sort(([a], [b]) => b.length - a.length)[0] ?? [];
  if (name === undefined || label === undefined) {
    const words = steps.filter((step) => !/^\d+$/.test(step)).join(' ');
    return words
      .replace(/_id\b/g, '')
      .replaceAll('_', ' ')
      .replace(/^./, (first) => first.toUpperCase());
  }
  const isRepeated = [...labels.values()].filter((other) => other === label).length > 1;
  return isRepeated ? `${label} (${stepsOf(name).at(-1)})` : label;
}

/** A failure's message, with each field called what the screen calls it. */
export function inScreenWords({ message, details: { problems = {} } }: Failure, labels: Labels): string {
  const quoted = (path: string): string => `“${labelOf(path, labels)}”`;
  let text = message;
  for (const [path, problem] of Object.entries(problems))
    text = text.replace(`${path} ${problem}`, () => `${quoted(path)} ${problem}`);
  // A plain word may be a field's name by chance, and one with an underscore is not.
  return text.replace(/\b[a-z]+(_[a-z]+)+\b/g, (name) => (labels.has(name) ? quoted(name) : name));
}
