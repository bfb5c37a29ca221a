import type { ReactNode } from 'react';
import { byId, dataOf } from '../api/api';
import { useSession } from '../session/session-context';
import { ActionButton } from '../ui/toasts';
import { downloadProof } from './download';

export function ProofButtons({ ids }: { ids: string[] }): ReactNode {
  const { api } = useSession();
  const download = async (id: string): Promise<void> =>
    downloadProof(await dataOf(api.GET('/v1/consents/proofs/{id}', byId(id))));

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
