import { WARNINGS } from '@assent/contracts';
import { WARNING_HEADER } from '../http/warning-header';

/** The `headers` of every answer that means success. */
export const WARNING_DOCS = { [WARNING_HEADER]: { $ref: `#/components/headers/${WARNING_HEADER}` } };

const CODES = Object.entries(WARNINGS).map(([code, meaning]) => `- \`${code}\`: ${meaning}`);

export const WARNING_COMPONENTS = {
  [WARNING_HEADER]: {
    description: `What was accepted, but is probably a mistake: codes, joined by commas.\n\n${CODES.join('\n')}`,
    schema: { type: 'string', example: 'misspelt_regulation, suspect_user_id' },
  },
};
