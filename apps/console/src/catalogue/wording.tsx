import { type ReactNode, useState } from 'react';
import { allByOffset } from '../api/api';
import type { PurposeVersion } from '../api/types';
import { type Resource, useResource } from '../api/use-resource';
import { Facts, ViewSwitch } from '../ui/layout';
import { Time } from '../ui/values';
import { languagesOf, matchLanguage, translationsOf } from './texts';
import './catalogue.css';

/** Oldest first. It answers for any of a purpose's IDs, and for a deleted one. Another `key` loads them again. */
export function useVersions(purposeId: string, key = ''): Resource<PurposeVersion[]> {
  return useResource(`${key} ${purposeId}`, (api) =>
    allByOffset((query) =>
      api.GET('/v1/metadata/purposes/{id}/versions', { params: { path: { id: purposeId }, query } }),
    ),
  );
}

/** One version's texts, a language at a time. */
export function Wording({ version, language }: { version: PurposeVersion; language?: string }): ReactNode {
  const { description, details, enabled_status_description: ifOn, disabled_status_description: ifOff } = version;
  const languages = languagesOf(description, details, ifOn, ifOff);
  const [shown, setShown] = useState(matchLanguage(languages, language) ?? languages[0] ?? 'en');
  const textOf = (text?: typeof ifOn): string | undefined => translationsOf(text)[shown];
  const options = languages.map((code) => [code, code] as const);

  return (
    <div className="stack tight wording">
      {languages.length > 1 && <ViewSwitch label="Language" options={options} value={shown} onChange={setShown} />}
      <blockquote lang={shown} dir="auto">
        <strong>{textOf(description)}</strong>
        {textOf(details) && <p>{textOf(details)}</p>}
      </blockquote>
      <Facts
        facts={[
          ['If granted', textOf(ifOn)],
          ['If refused', textOf(ifOff)],
          ['In force from', <Time at={version.created_at} seconds />],
          ['SHA-256', <code>{version.hash}</code>],
        ]}
      />
    </div>
  );
}
