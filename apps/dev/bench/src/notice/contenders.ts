import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Api } from '@assent/test-stack';
import { PEERS_FOLDER, installWhenStale } from '../peers';

const PURPOSES = ['Analytics', 'Personalization', 'Advertising'];
const DETAILS = 'We and our partners use cookies for this, if you agree.';

export interface Contender {
  name: string;
  /** What goes into the page's head. */
  tags: string;
  /** What the site serves for it, by name. */
  files: Record<string, string>;
  /** In the page once the notice shows. */
  selector: string;
}

const peerFile = (path: string): string => readFileSync(join(PEERS_FOLDER, 'node_modules', path), 'utf8');

async function assent(api: Api): Promise<Contender> {
  for (const id of PURPOSES) await api.ok('POST', '/v1/metadata/purposes', { id, description: id, details: DETAILS });
  await api.ok('PATCH', '/v1/notice', { purposes_id: PURPOSES });
  const tags = `<script src="${api.url}/v1/notice.js?key=${api.credentials.public_key}" async></script>`;
  return { name: 'Assent', tags, files: {}, selector: '#didomi-notice' };
}

function cookieConsent(): Contender {
  const buttons = { acceptAllBtn: 'Accept all', acceptNecessaryBtn: 'Refuse all' };
  const sections = PURPOSES.map((title) => ({ title, description: DETAILS, linkedCategory: title }));
  const en = {
    consentModal: { title: 'Your privacy', description: DETAILS, showPreferencesBtn: 'Choose', ...buttons },
    preferencesModal: { title: 'Your choices', savePreferencesBtn: 'Save', sections, ...buttons },
  };
  const categories = Object.fromEntries(PURPOSES.map((id) => [id, {}]));
  const config = { hideFromBots: false, categories, language: { default: 'en', translations: { en } } };
  return {
    name: 'vanilla-cookieconsent',
    tags: '<link rel="stylesheet" href="/cc.css"><script src="/cc.js" defer></script>',
    files: {
      '/cc.css': peerFile('vanilla-cookieconsent/dist/cookieconsent.css'),
      '/cc.js': `${peerFile('vanilla-cookieconsent/dist/cookieconsent.umd.js')};CookieConsent.run(${JSON.stringify(config)})`,
    },
    // It fades in by a timer. That is not counted against it.
    selector: '#cc-main .cm',
  };
}

function klaro(): Contender {
  const config = { services: PURPOSES.map((name) => ({ name, description: DETAILS, purposes: [name] })) };
  return {
    name: 'Klaro',
    tags: '<script src="/klaro.js" defer></script>',
    files: { '/klaro.js': `window.klaroConfig=${JSON.stringify(config)};${peerFile('klaro/dist/klaro.js')}` },
    selector: '.cookie-notice',
  };
}

export async function contendersFor(api: Api): Promise<Contender[]> {
  installWhenStale();
  return [await assent(api), cookieConsent(), klaro()];
}
