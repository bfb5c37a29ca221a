import { type ReactNode, useState } from 'react';
import { languageName, languagesOf, matchLanguage } from '../catalogue/texts';
import { Wording, useVersions } from '../catalogue/wording';
import { Dialog } from '../ui/dialog';
import { Loaded, Notice } from '../ui/states';

interface Props {
  purposeId: string;
  version: number;
  language?: string;
}

function describeLanguage(available: string[], language: string | undefined): string {
  if (language === undefined) return 'The language that the user saw was not recorded.';
  const shown = `The user saw it in ${languageName(language)}`;
  return matchLanguage(available, language) ? `${shown}.` : `${shown}, which this version lacks.`;
}

function AgreedVersion({ purposeId, version: number, language }: Props): ReactNode {
  return (
    <Loaded resource={useVersions(purposeId)}>
      {(versions) => {
        const version = versions.find((other) => other.version === number);
        if (!version) return <Notice tone="warn">The catalogue does not have this version.</Notice>;
        return (
          <>
            <p className="muted">
              {describeLanguage(languagesOf(version.description, version.details), language)}
              {version !== versions.at(-1) && ' The wording has changed since.'}
            </p>
            <Wording version={version} language={language} />
          </>
        );
      }}
    </Loaded>
  );
}

/** Opens the wording that a choice was made under. */
export function AgreedWording(props: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button type="button" className="plain" onClick={() => setOpen(true)}>
        Wording v{props.version}
      </button>
      {isOpen && (
        <Dialog
          title={`Wording, version ${props.version}`}
          onClose={close}
          actions={
            <button type="button" onClick={close}>
              Close
            </button>
          }
        >
          <AgreedVersion {...props} />
        </Dialog>
      )}
    </>
  );
}
