import type { ToolAccess, ToolLists } from '@assent/contracts';
import { type AssentError, invalidField } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DispatcherSettings } from '../settings';
import { PAGE_SIZE } from './tools/tool';
import { ToolError, type ToolHttp } from './tools/tool-http';
import { ADAPTERS, Tools, apiUrlOf } from './tools/tools';

/** How long a request waits for the tool. */
const PATIENCE_MS = { check: 2000, lists: 8000 };

function keyProblemIn(error: unknown): AssentError | undefined {
  const isRefused = error instanceof ToolError && error.meaning.halt?.kind === 'pause';
  return isRefused ? invalidField('api_key', `does not work: ${error.message}`) : undefined;
}

const noSuchList = ({ type }: ToolAccess): AssentError =>
  invalidField('list_id', `is no list that ${ADAPTERS[type].name} has`);

/** Tries a key before it is stored. A tool that is down just now is no reason to refuse: its connector shows that. */
@Injectable()
export class ToolAccessCheck {
  constructor(
    private readonly tools: Tools,
    private readonly settings: DispatcherSettings,
  ) {}

  async lists(access: ToolAccess, patienceMs = PATIENCE_MS.lists): Promise<ToolLists> {
    const lists = await ADAPTERS[access.type].lists(this.connect(access, patienceMs)).catch((error: unknown) => {
      const problem =
        error instanceof ToolError ? error.message : 'Its answer did not come in time, or could not be read.';
      throw keyProblemIn(error) ?? invalidField(access.base_url ? 'base_url' : 'api_key', `gave no lists: ${problem}`);
    });
    return { data: lists.slice(0, 1000).map(({ id, name }) => ({ id: String(id), name: String(name).slice(0, 200) })) };
  }

  async check(access: ToolAccess, listId: string): Promise<void> {
    const tool = ADAPTERS[access.type].open(this.connect(access, PATIENCE_MS.check), listId);
    await tool.check().catch((error: unknown) => {
      const problem =
        error instanceof ToolError && error.meaning.status === 404 ? noSuchList(access) : keyProblemIn(error);
      if (problem) throw problem;
    });
  }

  /** Brevo and listmonk show a list that does not exist as an empty one. A key need not be allowed to name them all. */
  async assertHasList(access: ToolAccess, listId: string): Promise<void> {
    if (access.type === 'mailchimp') return;
    const { data } = await this.lists(access, PATIENCE_MS.check).catch(() => ({ data: [] }));
    if (data.length > 0 && data.length < PAGE_SIZE && data.every(({ id }) => id !== listId)) throw noSuchList(access);
  }

  private connect(access: ToolAccess, patienceMs: number): ToolHttp {
    const problem = this.settings.addressGuard.urlProblem(apiUrlOf(access));
    if (problem) throw invalidField('base_url', problem);
    return this.tools.connect(access, AbortSignal.timeout(patienceMs));
  }
}
