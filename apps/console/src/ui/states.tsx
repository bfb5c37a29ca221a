import type { ReactNode } from 'react';
import type { Resource } from '../api/use-resource';
import { Time, type Tone } from './values';

export function Notice({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

interface LoadedProps<Data> {
  resource: Resource<Data>;
  children: (data: Data) => ReactNode;
}

/** Draws a resource once it is there, and until then that it is loading, or why it is not. */
export function Loaded<Data>({
  resource: { data, loadedAt, failure, reload },
  children,
}: LoadedProps<Data>): ReactNode {
  return (
    <>
      {failure && (
        <Notice tone="bad">
          <span>
            {failure.message}
            {loadedAt && (
              <strong>
                {' '}
                What you see is from <Time at={loadedAt} seconds />, and may be out of date.
              </strong>
            )}
          </span>
          <button type="button" onClick={reload}>
            Try again
          </button>
        </Notice>
      )}
      {data !== undefined && children(data)}
      {data === undefined && !failure && (
        <p className="loading" role="status">
          Loading…
        </p>
      )}
    </>
  );
}
