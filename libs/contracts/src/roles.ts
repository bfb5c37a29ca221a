// The console reads this file too, so it imports nothing that needs Node.
import type { Scope } from './scopes';

/** Where a provider's claim gives several, the first of them counts. */
export const ROLES = ['admin', 'privacy_officer', 'marketer', 'support', 'viewer'] as const;

export type Role = (typeof ROLES)[number];

interface Grant {
  /** What the member holds on these routes, and on no others. */
  scopes: Scope[];
  /** Without `/v1`. `*` stands for any method, and a last `/*` for a path and all below it. */
  routes: string[];
}

/** A route that is missing here is open to admins alone. */
export const TASKS = {
  basics: {
    scopes: ['read'],
    routes: ['GET /me', 'POST /sign-out', 'GET /organizations/:id', 'GET /metadata/*', 'GET /preferences/*'],
  },
  statistics: { scopes: ['read'], routes: ['GET /consents/stats', 'GET /sign-ups/stats'] },
  look_up: {
    scopes: ['read'],
    routes: [
      'GET /consents/users/*',
      'GET /consents/events/*',
      'GET /consents/proofs/:id',
      'GET /suppressions/:id',
      'GET /mails',
      'GET /mails/:id',
    ],
  },
  record: {
    scopes: ['read', 'write'],
    routes: [
      'POST /consents/events',
      'PATCH /consents/events/:id',
      'POST /consents/events/:id/send-confirmation',
      'PATCH /consents/users/:id',
      'POST /consents/proofs',
      'POST /suppressions',
    ],
  },
  correct: { scopes: ['read', 'rewrite'], routes: ['PATCH /consents/users/:id', 'POST /consents/users/:id/merge'] },
  erase: { scopes: ['read', 'rewrite'], routes: ['DELETE /consents/users/:id', 'DELETE /consents/events/*'] },
  oversee: { scopes: ['read', 'manage'], routes: ['GET /audit', 'GET /keys/*', 'GET /members/*', 'GET /log/*'] },
  retention: { scopes: ['read', 'rewrite', 'manage'], routes: ['PATCH /organizations/:id', '* /retention/*'] },
  catalogue: { scopes: ['read', 'manage'], routes: ['* /metadata/*', '* /preferences/*'] },
  do_not_contact: { scopes: ['read', 'write', 'rewrite'], routes: ['* /suppressions/*'] },
  imports: { scopes: ['read', 'write', 'rewrite'], routes: ['* /imports/*'] },
  audiences: {
    scopes: ['read', 'write'],
    routes: ['GET /consents/audience', 'POST /consents/check', 'POST /consents/links'],
  },
  pages: {
    scopes: ['read', 'manage'],
    routes: ['* /link-pages/*', '* /brands/*', '* /forms/*', '* /notice/*', '* /mails/*', 'GET /sign-ups'],
  },
  /** All else, and what no route tells apart, such as listing every user, or changing settings other than retention. */
  administer: { scopes: ['read', 'write', 'rewrite', 'manage'], routes: ['* /*'] },
} satisfies Record<string, Grant>;

export type Task = keyof typeof TASKS;

const TASKS_OF: Record<Role, Task[]> = {
  admin: Object.keys(TASKS) as Task[],
  privacy_officer: [
    'basics',
    'statistics',
    'look_up',
    'record',
    'correct',
    'erase',
    'oversee',
    'retention',
    'catalogue',
    'do_not_contact',
  ],
  marketer: ['basics', 'statistics', 'catalogue', 'do_not_contact', 'imports', 'audiences', 'pages'],
  support: ['basics', 'look_up', 'record', 'correct'],
  viewer: ['basics', 'statistics'],
};

export const hasTask = (role: Role, task: Task): boolean => TASKS_OF[role].includes(task);

function fits(pattern: string, method: string, path: string): boolean {
  const [verb, wanted = ''] = pattern.split(' ');
  const isAt = wanted.endsWith('/*') ? `${path}/`.startsWith(`/v1${wanted.slice(0, -1)}`) : path === `/v1${wanted}`;
  return isAt && (verb === '*' || verb === method);
}

const scopesIn = (tasks: Task[]): Scope[] =>
  TASKS.administer.scopes.filter((scope) => tasks.some((task) => TASKS[task].scopes.some((held) => held === scope)));

/** What a role holds on one route, such as `GET` of `/v1/keys/:id`. With none, the route is closed to it. */
export function scopesOn(role: Role, method: string, path: string): Scope[] {
  return scopesIn(TASKS_OF[role].filter((task) => TASKS[task].routes.some((pattern) => fits(pattern, method, path))));
}

/** Every scope that a role holds somewhere. */
export const scopesOf = (role: Role): Scope[] => scopesIn(TASKS_OF[role]);
