import type { Role } from '@assent/contracts';

export const ROLE_NAMES: Record<Role, string> = {
  viewer: 'Viewer',
  support: 'Support',
  marketer: 'Marketer',
  privacy_officer: 'Privacy officer',
  admin: 'Admin',
};

export const ROLE_HINTS: Record<Role, string> = {
  viewer: 'Sees the overview, the purposes and the settings, and no person.',
  support: 'Looks one person up, records their choice, changes their ID and merges duplicates.',
  marketer: 'Purposes, imports, audiences, links, forms, brands, the notice and the do-not-contact list.',
  privacy_officer:
    'All that support does. Also erasure, retention, purposes, the do-not-contact list and the audit list.',
  admin: 'Everything, members and keys included.',
};
