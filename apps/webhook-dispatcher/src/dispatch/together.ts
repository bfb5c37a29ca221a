import { Batcher } from '@assent/batching';
import { isOutage } from '@assent/errors';

const MAX_BATCH = 1000;

/** Writes what arrives together in one statement. If the database refuses that, only the row at fault fails. */
export function together<Input>(write: (inputs: Input[]) => Promise<void>): (input: Input) => Promise<void> {
  const run = async (inputs: Input[]): Promise<(void | Error)[]> => {
    try {
      await write(inputs);
      return inputs.map(() => undefined);
    } catch (error) {
      if (isOutage(error)) throw error;
      if (inputs.length === 1) return [error as Error];
      const half = inputs.length >> 1;
      return [...(await run(inputs.slice(0, half))), ...(await run(inputs.slice(half)))];
    }
  };
  const batcher = new Batcher<Input, void>({ maxSize: MAX_BATCH, run });
  return (input) => batcher.add(input);
}
