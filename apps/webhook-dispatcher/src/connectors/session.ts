import type { ConnectorRow } from './connector.entity';
import type { Tool } from './tools/tool';

/** A connector at work, for as long as this dispatcher holds its lease. */
export interface Session {
  row: ConnectorRow;
  tool: Tool;
  /** Aborted when the lease is lost, or the dispatcher stops. */
  signal: AbortSignal;
}
