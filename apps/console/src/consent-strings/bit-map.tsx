import type { ReactNode } from 'react';
import type { DecodedString } from '../api/types';
import { Card } from '../ui/layout';
import { type Column, Table } from '../ui/table';
import { counted, formatNumber } from '../ui/text';
import { FIELD_LABELS, type Field, fieldsOf } from './fields';

const LEGEND: Column<Field>[] = [
  [
    'Field',
    ({ id, number }) => (
      <span data-field={id}>
        <b className="field-number">{number}</b> {FIELD_LABELS[id]}
      </span>
    ),
  ],
  ['Encoding', (field) => field.encoding],
  ['First bit', (field) => formatNumber(field.offset)],
  ['Bits', (field) => formatNumber(field.length)],
];

export function BitMap({ decoded: { envelope, logs } }: { decoded: DecodedString }): ReactNode {
  const fields = fieldsOf(envelope.core, logs);
  const total = fields.reduce((sum, { length }) => sum + length, 0);
  return (
    <Card title="Bits">
      <p className="bits" role="img" aria-label={`${counted(total, 'bit')} in the fields that the legend lists`}>
        {fields.map(({ id, number, bits, length }) => (
          <span key={id} data-field={id} title={FIELD_LABELS[id]}>
            <b className="field-number">{number}</b>
            {bits}
            {length > bits.length && <em>… {formatNumber(length - bits.length)} more</em>}
          </span>
        ))}
      </p>
      <Table label="Legend" columns={LEGEND} rows={fields} />
      <p className="hint">The last field is shown with the zeros that pad the string.</p>
    </Card>
  );
}
