/* global Didomi, document, fetch, location, URLSearchParams, window */
// Written as for Didomi's SDK. /didomi-config.js names the user.
const DOMAIN = 'example.localhost';

const element = (id) => document.getElementById(id);
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const callAccount = async (method, query = '') => (await fetch(`/account?${query}`, { method })).json();

let account = await callAccount('GET');

function render() {
  element('status').replaceChildren();
  for (const id of Object.keys(account.client.purposes)) {
    const choice = { true: 'accepted', false: 'refused' }[Didomi.getUserConsentStatusForPurpose(id)] ?? 'no choice yet';
    const row = element('status').insertRow();
    row.append(create('th', { textContent: id }), create('td', { textContent: choice, className: choice }));
  }
  element('login').hidden = Boolean(account.name);
  element('logout').hidden = !account.name;
  element('account').textContent = `Logged in as ${account.name}`;

  const commands = window.dataLayer.filter((entry) => entry[0] === 'consent');
  const told = commands.map(([, command, signals]) => {
    const granted = Object.keys(signals).filter((signal) => signals[signal] === 'granted');
    return create('li', {
      textContent: `${command}: ${granted.length > 0 ? `${granted.join(', ')} granted` : 'all denied'}`,
    });
  });
  element('google').replaceChildren(...told);
}

function onSubmit(id, act) {
  element(id).addEventListener('submit', async (event) => {
    event.preventDefault();
    await act(event);
    render();
  });
}

onSubmit('login', async ({ target }) => {
  account = await callAccount('POST', new URLSearchParams({ name: target.elements.name.value }));
  Didomi.setUser(account.user);
});

onSubmit('logout', async () => {
  account = await callAccount('DELETE');
  Didomi.clearUser();
});

onSubmit('didomi', async ({ submitter: { value: name } }) => {
  await callAccount('DELETE');
  const { [name]: value } = await (await fetch('/left-by-didomi')).json();
  window.localStorage.clear();
  for (const [old] of document.cookie.split('; ').map((cookie) => cookie.split('=')))
    for (const scope of ['', `; Domain=${DOMAIN}`]) document.cookie = `${old}=; Path=/; Max-Age=0${scope}`;
  document.cookie = `${name}=${value}; Path=/`;
  location.assign('/');
});

for (const host of ['www', 'shop']) element(host).href = `http://${host}.${DOMAIN}:${location.port}/`;

(window.didomiOnReady ??= []).push((Didomi) => {
  Didomi.on('consent.changed', render);
  render();
});
