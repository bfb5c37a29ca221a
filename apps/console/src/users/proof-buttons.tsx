import type { ProofFile } from '@assent/event-schema';
import type { ReactNode } from 'react';
import { path } from '../api/url';
import { useSession } from '../session/session-context';
import { ActionButton } from '../ui/toasts';
import { downloadProof } from './download';

export function ProofButtons({ ids }: { ids: string[] }): ReactNode {
  const { api } = useSession();
  const download = async (id: string): Promise<void> =>
    downloadProof(await api.get<ProofFile>(path`/consents/proofs/${id}`));

  return (
    <ul className="proofs" aria-label="Proofs">
      {ids.map((id, index) => (
        <li key={id} title={id}>
          <ActionButton onAction={() => download(id)}>
            Download proof{ids.length > 1 && ` ${index + 1}`}{' '}
            <span className="hint">{/\.(\w{3,4})$/.exec(id)?.[1]?.toUpperCase()}</span>
          </ActionButton>
        </li>
      ))}
    </ul>
  );
}
