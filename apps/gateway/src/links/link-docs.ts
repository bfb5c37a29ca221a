import { LINK_ACTIONS } from '@assent/contracts';
import { DIGEST_ALGORITHMS } from '@assent/digest';
import { applyDecorators } from '@nestjs/common';
import { ApiOperation, ApiParam, ApiQuery, ApiResponse } from '@nestjs/swagger';
import { Access } from '../auth/access';
import { CountedPerOrganization } from '../auth/open-routes.guard';
import { WARNING_DOCS } from '../openapi/warning-docs';

const DIGEST_PARAMETERS = [
  { name: 'key', description: "The organization's public key. `organization_id` may stand in for it." },
  { name: 'organization_user_id' },
  { name: 'action', enum: [...LINK_ACTIONS] },
  { name: 'event', required: false, description: 'The event, as JSON. Required, except for `preferences`.' },
  { name: 'regulation', required: false, description: 'For `preferences`: whose choices the page shows.' },
  {
    name: 'purposes_id',
    required: false,
    description: 'For `preferences`: which of the organization’s purposes to list, joined by commas.',
  },
  { name: 'brand_id', required: false, description: 'Whose look and purposes.' },
  { name: 'language', required: false, description: "The language of the link's pages." },
  { name: 'auth_algorithm', enum: [...DIGEST_ALGORITHMS] },
  { name: 'auth_sid', description: "The secret's ID." },
  { name: 'auth_digest', description: 'In hex.' },
  { name: 'auth_salt', required: false },
  { name: 'auth_exp', required: false, description: 'Unix time in seconds.' },
  { name: 'redirect_url', required: false },
  { name: 'confirm', required: false, description: '`true` shows a button instead of acting on GET.' },
];

const PAGE = { 'text/html': { schema: { type: 'string' } } };

/** Opens a link route to anyone, and documents it. Its answers are pages, not JSON. */
export function FollowsLink(kind: 'digest' | 'pre-authorized', method: 'GET' | 'POST'): MethodDecorator {
  const summary =
    method === 'GET' ? `Open a ${kind} link` : `Carry out a ${kind} link's refusals in one click (RFC 8058)`;
  const parameters =
    kind === 'digest'
      ? DIGEST_PARAMETERS.map((parameter) => ApiQuery({ type: String, ...parameter }))
      : [ApiParam({ name: 'token', type: String })];
  return applyDecorators(
    Access('anyone', 'unlimited'),
    CountedPerOrganization(),
    ApiOperation({ summary }),
    ApiResponse({
      status: 200,
      content: PAGE,
      headers: WARNING_DOCS,
      description: 'Done, with nowhere to go; the page with the button; or the preference page.',
    }),
    ApiResponse({
      status: 302,
      headers: WARNING_DOCS,
      description: 'To `redirect_url`, with `error=<code>` added if something was wrong.',
    }),
    ApiResponse({ status: 400, content: PAGE, description: 'A page with the error code.' }),
    ApiResponse({
      status: 503,
      content: PAGE,
      description: 'A page with the code UNKNOWN: the choice could not be stored.',
    }),
    ...parameters,
  );
}
