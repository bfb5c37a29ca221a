import type { ConnectorType, ToolAccess } from '@assent/contracts';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { HttpClient } from '../../outbound/http-client';
import { DispatcherSettings } from '../../settings';
import { hashOf } from '../secret.rules';
import { brevo } from './brevo';
import { listmonk } from './listmonk';
import { mailchimp } from './mailchimp';
import type { Adapter } from './tool';
import { Pacer, ToolHttp } from './tool-http';

export const ADAPTERS: Record<ConnectorType, Adapter> = { mailchimp, brevo, listmonk };

/** People give a site's URL as often as its API's. */
export function apiUrlOf({ type, api_key, base_url }: ToolAccess): string {
  const { usualUrl, apiPath } = ADAPTERS[type];
  const url = (base_url ?? usualUrl?.(api_key) ?? '').replace(/\/+$/, '');
  return url.endsWith(apiPath) ? url : url + apiPath;
}

/** Opens lines to tools. Connectors that share a key share its limits. */
@Injectable()
export class Tools {
  private readonly pacers = new LRUCache<string, Pacer>({ max: 1000 });

  constructor(
    private readonly client: HttpClient,
    private readonly settings: DispatcherSettings,
  ) {}

  connect(access: ToolAccess, signal?: AbortSignal): ToolHttp {
    const [adapter, baseUrl, apiKey] = [ADAPTERS[access.type], apiUrlOf(access), access.api_key];
    const account = hashOf(`${baseUrl} ${apiKey}`);
    const pacer = this.pacers.get(account) ?? new Pacer(adapter.pace);
    this.pacers.set(account, pacer);
    const { timeoutMs } = this.settings;
    return new ToolHttp({ client: this.client, adapter, baseUrl, apiKey, pacer, timeoutMs, signal });
  }
}
