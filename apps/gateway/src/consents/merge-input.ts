import { Id, Shape } from '@assent/validation';

/** Names the user who is merged away. */
@Shape<MergeInput>({
  check: ({ organization_user_id, user_id }) =>
    (organization_user_id ?? user_id) === undefined ? { organization_user_id: 'or user_id is required' } : undefined,
  example: { organization_user_id: 'crm-78' },
})
export class MergeInput {
  @Id({ optional: true })
  organization_id?: string;

  @Id({ optional: true, description: 'This or `user_id` is required.' })
  organization_user_id?: string;

  @Id({ optional: true })
  user_id?: string;
}
