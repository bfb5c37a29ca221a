/* global Assent, document, fetch, URLSearchParams */
const element = (id) => document.getElementById(id);
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const callAccount = async (method, query = '') => (await fetch(`/account?${query}`, { method })).json();

let account = await callAccount('GET');
let isEditing = false;
const purposes = Object.keys(account.client.purposes);
const consent = Assent.createSyncClient({
  ...account.client,
  user: account.user,
  sync: { enabled: true, delayNotice: true },
});

const boxes = purposes.map((id) => {
  const box = create('input', { type: 'checkbox', name: id });
  const label = element('purposes').appendChild(create('label'));
  label.append(box, ` ${id}`);
  return box;
});

function render() {
  const chosen = consent.getStatus().purposes;
  element('status').replaceChildren();
  for (const box of boxes) {
    const choice = { true: 'accepted', false: 'refused' }[chosen[box.name]] ?? 'no choice yet';
    const row = element('status').insertRow();
    row.append(create('th', { textContent: box.name }), create('td', { textContent: choice, className: choice }));
    box.checked = chosen[box.name] === true;
  }
  element('notice').hidden = !isEditing && !consent.shouldShowNotice();
  element('change').hidden = !element('notice').hidden;
  element('login').hidden = Boolean(account.name);
  element('logout').hidden = !account.name;
  element('account').textContent = `Logged in as ${account.name}`;
}

function onSubmit(id, act) {
  element(id).addEventListener('submit', async (event) => {
    event.preventDefault();
    element('message').textContent = '';
    await act(event);
    render();
  });
}

onSubmit('notice', ({ submitter: { value } }) => {
  // Saving sends only what is new: a box left ticked here may have been refused elsewhere since the last sync.
  const chosen = consent.getStatus().purposes;
  const choices = boxes
    .filter((box) => value !== 'save' || box.checked !== chosen[box.name])
    .map((box) => [box.name, value === 'save' ? box.checked : value === 'accept']);
  isEditing = false;
  if (choices.length > 0) consent.setChoices({ purposes: Object.fromEntries(choices) });
});

onSubmit('login', async ({ target }) => {
  account = await callAccount('POST', new URLSearchParams({ name: target.elements.name.value }));
  consent.setUser(account.user);
});

onSubmit('logout', async () => {
  account = await callAccount('DELETE');
  consent.clearUser();
});

element('change').addEventListener('click', () => {
  isEditing = true;
  render();
});

consent.on('consentChanged', render);
consent.on('syncReady', ({ statusApplied, syncAcknowledged }) => {
  if (statusApplied) {
    element('message').textContent = 'We applied the choices that you made on another device.';
    syncAcknowledged();
  }
  render();
});
render();
