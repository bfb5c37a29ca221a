import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '@assent/startup';
import { removeFolder, temporaryFolder } from '@assent/test-stack';
import { QUICK_HISTORIES, calmRun } from './calm-run';
import type { Finding } from './checker';

export interface PlantedFault {
  name: string;
  shownBy: Finding['kind'];
  /** Under `dist`. */
  file: string;
  right: string;
  wrong: string;
}

export const PLANTED_FAULTS: PlantedFault[] = [
  {
    name: "a refusal through a consent token counts from the browser's date",
    shownBy: 'status',
    file: 'apps/consents-service/src/events/record-event.rules.js',
    right: "withdrawalsCountFrom === 'receipt'",
    wrong: 'isClick',
  },
  {
    name: 'a grant under a former ID reaches the renamed user, if it comes with a refusal',
    shownBy: 'status',
    file: 'apps/consents-service/src/events/record-event.rules.js',
    right: 'refusalOnly)(request.event, withdrawals)',
    wrong: 'refusalOnly)(request.event, choices)',
  },
  {
    name: 'the webhook for a merge looks like an erasure',
    shownBy: 'webhooks',
    file: 'apps/consents-service/src/outbox/changes.rules.js',
    right: 'merged_into: mergedInto',
    wrong: 'merged_into: undefined',
  },
];

/** A built file with the fault in it. It throws if the code has moved, so that no run passes for the wrong reason. */
export function withFault({ name, file, right, wrong }: PlantedFault): string {
  const parts = readFileSync(join(PACKAGE_ROOT, 'dist', file), 'utf8').split(right);
  if (parts.length !== 2) throw new Error(`To plant "${name}", dist/${file} must have this once: ${right}`);
  return parts.join(wrong);
}

/** The quick run, against a copy of the build that has the fault. */
export async function runWithFault(fault: PlantedFault): Promise<Finding[]> {
  const root = temporaryFolder();
  try {
    for (const name of ['dist', 'package.json'])
      cpSync(join(PACKAGE_ROOT, name), join(root, name), { recursive: true });
    symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(root, 'node_modules'));
    writeFileSync(join(root, 'dist', fault.file), withFault(fault));
    const command = [process.execPath, join(root, 'dist/apps/cli/src/main.js')];
    return (await calmRun(QUICK_HISTORIES, { command, shrinks: 0, isSabotaged: true })).findings;
  } finally {
    removeFolder(root);
  }
}
