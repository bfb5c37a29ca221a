import type { ReactNode } from 'react';
import { Card } from '../ui/layout';
import { Badge } from '../ui/values';
import { type Connector, PITFALLS, TOOL_NAMES, type ToolType } from './tools';

export function StateBadge({ connector }: { connector: Connector }): ReactNode {
  const { paused, paused_reason, problem, comparison, backlog } = connector;
  if (paused_reason) return <Badge tone="bad">Key refused</Badge>;
  if (paused) return <Badge>Off</Badge>;
  if (comparison?.needs_approval) return <Badge tone="warn">Needs approval</Badge>;
  if (problem ?? comparison?.status === 'failed') return <Badge tone="bad">In trouble</Badge>;
  return backlog?.waiting ? <Badge tone="warn">Catching up</Badge> : <Badge tone="good">On</Badge>;
}

export function Pitfalls({ type }: { type: ToolType }): ReactNode {
  return (
    <Card title={`Good to know about ${TOOL_NAMES[type]}`}>
      {PITFALLS[type].map((pitfall) => (
        <p key={pitfall}>{pitfall}</p>
      ))}
    </Card>
  );
}
