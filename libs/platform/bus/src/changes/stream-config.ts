import { CHANGE_TYPES } from '@assent/contracts';
import { StoreCompression, type StreamConfig, nanos } from 'nats';

export interface StreamSettings {
  retentionMs: number;
  /** Whether the operator set the retention. If not, a shorter one that the stream has is theirs, and stays. */
  isRetentionGiven: boolean;
  /** Unset, these two leave the stream as it is. */
  replicas?: number;
  maxBytes?: number;
}

type Managed = Partial<Pick<StreamConfig, 'max_age' | 'num_replicas' | 'max_bytes' | 'compression' | 'subjects'>>;

/** What must change for a stream to fit the settings. Limits that they say nothing about are left to the operator. */
export function configChanges(current: Managed, settings: StreamSettings): Managed {
  const retention = nanos(settings.retentionMs);
  // 0 means for ever, which would keep erased users' changes on the stream.
  const keepsOwnAge = !settings.isRetentionGiven && (current.max_age || Infinity) < retention;
  const subjects = current.subjects ?? [];
  const isCaptured = (type: string): boolean =>
    subjects.some((subject) => subject === type || subject.replace(/[*>]$/, '') === type.replace(/\w+$/, ''));
  const missing = CHANGE_TYPES.filter((type) => !isCaptured(type));

  const wanted: Managed = {
    max_age: keepsOwnAge ? undefined : retention,
    num_replicas: settings.replicas,
    max_bytes: settings.maxBytes,
    // A change repeats most of itself, and of its neighbours.
    compression: StoreCompression.S2,
    subjects: missing.length > 0 ? [...subjects, ...missing] : undefined,
  };
  return Object.fromEntries(
    Object.entries(wanted).filter(([name, value]) => value !== undefined && value !== current[name as keyof Managed]),
  );
}
