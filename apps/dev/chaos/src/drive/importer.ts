import { setTimeout as sleep } from 'node:timers/promises';
import { type ProcessOptions, runAssent } from '@assent/test-stack';
import type { Answer } from '../model/steps';
import { Outage } from './gateways';

/** Starting the command costs as much as hundreds of requests, so the lines of many histories share a file. */
export class Importer {
  private gathering?: { lines: string[]; output: Promise<{ stdout: string; stderr: string }> };

  constructor(
    private readonly organizationId: string,
    private readonly options: ProcessOptions,
    private readonly gatherMs: number,
  ) {}

  async import(event: object): Promise<Answer> {
    const file = (this.gathering ??= { lines: [], output: this.runSoon() });
    const number = file.lines.push(JSON.stringify(event));
    const { stdout, stderr } = await file.output;
    if (!/^Stored \d+ events/m.test(stdout)) throw new Outage(`assent import: ${stderr}`);
    return new RegExp(`^line ${number}: (?!warning)`, 'im').test(stderr) ? 'refused' : 'ok';
  }

  private async runSoon(): Promise<{ stdout: string; stderr: string }> {
    await sleep(this.gatherMs);
    const input = this.gathering?.lines.join('\n');
    this.gathering = undefined;
    return runAssent(['import', '-', '--notify', '--organization', this.organizationId], { ...this.options, input });
  }
}
