import { type ReactNode, useState } from 'react';
import { dataOf } from '../api/api';
import type { DecodedString } from '../api/types';
import { useSession } from '../session/session-context';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Page } from '../ui/layout';
import { BitMap } from './bit-map';
import './consent-strings.css';
import { ChoicesCard, DetailsCard } from './decoded-cards';

export function ConsentStringsPage(): ReactNode {
  const { api } = useSession();
  const [text, setText] = useState('');
  const [decoded, setDecoded] = useState<DecodedString>();

  async function decode(): Promise<void> {
    setDecoded(undefined);
    setDecoded(await dataOf(api.POST('/v1/dcs/decode', { body: { consent_string: text } })));
  }

  return (
    <Page title="Consent strings" lead="See which choices a browser or an app holds, and how they are packed.">
      <div className="card">
        <Form submit="Decode" onSubmit={decode}>
          <TextField
            label="Consent string"
            name="text"
            rows={3}
            required
            hint="The string alone, the value of the didomi_dcs cookie, or a whole Cookie header. It is not stored."
            value={text}
            onChange={setText}
          />
        </Form>
      </div>
      {decoded && (
        <div className="columns with-aside">
          <div className="stack wide">
            <ChoicesCard decoded={decoded} />
            <DetailsCard decoded={decoded} />
          </div>
          <BitMap decoded={decoded} />
        </div>
      )}
    </Page>
  );
}
