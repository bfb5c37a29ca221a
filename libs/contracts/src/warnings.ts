/** What `Assent-Warning` may say. Programs match on the codes, so none is ever renamed. */
export const WARNINGS = {
  refusal_superseded: 'A refusal is dated before a grant, which therefore stands.',
  grant_revived: 'Without the deleted refusal, an earlier grant stands again.',
  audience_changed: 'The change makes grants lapse, or stand again. `Assent-Audience-Change` says how many.',
  former_user_id: 'The user ID was changed or merged away. Its refusals went to the user who had it.',
  grant_not_applied: 'A grant came by one-click, or named a former user ID, which may be a stranger’s by now.',
  device_full: 'The anonymous device has stored as much as it may. Only its withdrawals were taken.',
  similar_user_id: 'Another user’s ID differs from this one only by case, spaces or the form of its characters.',
  users_not_merged:
    'The anonymous user and the account are too large to merge, or the API key lacks the scope `rewrite`. Only the refusals were carried over.',
  proof_type_mismatch: 'A proof’s content does not look like the type that its data URI names. It may not open.',
  misspelt_field: 'A field looks like a known one, misspelt or misplaced. It has no effect.',
  misspelt_regulation: 'The regulation looks like a known one, misspelt. Choices under it are kept apart.',
  suspect_user_id: 'The user ID has spaces around it, invisible or full-width characters, or is a placeholder.',
  unknown_purpose: 'The purpose is not in the catalogue, or looks like one that is in use, misspelt.',
  unknown_preference: 'The catalogue has never had a preference with this ID.',
  unknown_preference_value: 'The preference has never had a value with this ID.',
  unknown_version: 'The purpose has no such version of its wording, so the choice records none.',
  wording_not_recorded: 'The event is too large to record the version of each purpose as well.',
  reply_withheld: 'The API key lacks the scope `read`, so the answer shows no stored data but IDs and times.',
  secret_cannot_write: 'The API key lacks the scope `write`, so no link or device can record a choice with its secret.',
  webhook_paused: 'The API key lacks the scope `read`, so its webhook is paused until a key that has it resumes it.',
  short_link_unavailable: 'The short link could not be stored just now, so `short_url` is the long one.',
  confirmation_not_sent:
    'The event is pending, but no mail asks to confirm it: there is no address, or it has had enough for an hour.',
  ignored_parameter: 'A parameter has no effect on this route.',
} as const;

export type WarningCode = keyof typeof WARNINGS;
