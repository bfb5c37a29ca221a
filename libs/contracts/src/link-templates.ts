import type { Call, OrganizationCall } from './call';

/** What short links share. Only a link's token can open it. */
export interface SealedTemplate {
  id: string;
  sealed: string;
}

export interface LinkTemplateSubjects {
  /** They are kept for as long as the last link that was made with them lasts. Storing one again does no harm. */
  'assent.link-templates.store': OrganizationCall<{ templates: SealedTemplate[]; expiresAtMs: number }, void>;
  'assent.link-templates.find': Call<{ id: string }, SealedTemplate | null>;
}
