import { chunksOf } from '@assent/batching';
import { CHECK_REASONS, MAX_CHECKED_IDS, QuestionInput, type Reason, type WarningCode } from '@assent/contracts';
import { SetupError } from '@assent/errors';
import { DEFAULT_REGULATION } from '@assent/event-schema';
import type { Log } from '@assent/logging';
import { parse } from '@assent/validation';
import { Table } from '@assent/csv';
import { readWholeText } from '../input';
import { printable } from '../transfer/progress';
import { type TransferOptions, withOrganization } from '../transfer/with-transfer';
import { WarningPrinter } from '../warning-printer';

export interface CheckOptions extends TransferOptions, QuestionInput {
  csv: string;
  column?: string;
  encoding?: string;
}

const ignore = (): void => undefined;
/** Standard output is the list. */
const STANDARD_ERROR: Log = {
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: (_, message) => console.error(message),
};

async function reasonsFor(ids: string[], options: CheckOptions): Promise<Reason[]> {
  const { purpose, regulation, channel, preference, value } = options;
  const given = parse(QuestionInput, { purpose, regulation, channel, preference, value });
  const question = { ...given, regulation: given.regulation ?? DEFAULT_REGULATION };
  const reasons: Reason[] = [];
  const warnings = new Set<WarningCode>();
  await withOrganization(options, async (transfer) => {
    for (const some of chunksOf(ids, MAX_CHECKED_IDS)) {
      const answer = await transfer.check(question, some, STANDARD_ERROR);
      reasons.push(...answer.reasons);
      for (const code of answer.warnings) warnings.add(code);
    }
  });
  new WarningPrinter(console.error).add([...warnings]);
  return reasons;
}

/** Prints nothing until every row is answered, so that a broken run leaves no list that looks whole. */
export async function checkList(options: CheckOptions): Promise<void> {
  const table = Table.read(await readWholeText(options.csv, options.encoding), options.column);
  const ids: string[] = [];
  let bad = 0;
  table.forEach(({ id, line, problem }) => {
    if (!problem) return void ids.push(id);
    bad++;
    console.error(printable(`line ${line}: ${problem}`));
  });
  const reasons = await reasonsFor(ids, options);

  const lines = [table.line(table.header, { isStart: true })];
  let index = 0;
  table.forEach(({ cells, problem }) => {
    if (!problem && reasons[index++] === 'granted') lines.push(table.line(cells));
  });
  await new Promise((resolve) => process.stdout.write(lines.join(''), resolve));

  console.error(`Kept ${lines.length - 1} of ${ids.length + bad} rows.`);
  for (const reason of CHECK_REASONS) {
    const count = reasons.filter((other) => other === reason).length;
    if (reason !== 'granted' && count > 0) console.error(`${reason}: ${count}`);
  }
  if (ids.length > 0 && reasons.every((reason) => reason === 'no_choice' || reason === 'unknown_user'))
    console.error('Nobody in the file has made this choice. Check --purpose and --column.');
  if (bad > 0) throw new SetupError(`Rows that could not be read, and were left out: ${bad}.`);
}
