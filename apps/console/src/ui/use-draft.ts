import { useState } from 'react';

export interface Binding<Value> {
  /** Also the key under which the API reports a problem with the field. */
  name: string;
  value: Value;
  onChange: (value: Value) => void;
}

export interface DraftState<Draft> {
  draft: Draft;
  change: (changes: Partial<Draft>) => void;
  bind: <Name extends keyof Draft & string>(name: Name) => Binding<Draft[Name]>;
}

/** What a form holds while it is being filled in. */
export function useDraft<Draft extends object>(initial: Draft): DraftState<Draft> {
  const [draft, setDraft] = useState(initial);
  return {
    draft,
    change: (changes) => setDraft((old) => ({ ...old, ...changes })),
    bind: (name) => ({
      name,
      value: draft[name],
      onChange: (value) => setDraft((old) => ({ ...old, [name]: value })),
    }),
  };
}
