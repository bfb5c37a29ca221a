/* global Assent, document, fetch, location */
const element = (id) => document.getElementById(id);
const account = await (await fetch('/account')).json();
let isEditing = false;

const consent = Assent.createSyncClient({
  ...account.client,
  user: account.user,
  sync: { enabled: true, delayNotice: true },
  cookieDomain: location.hostname.endsWith('.example.localhost') ? 'example.localhost' : undefined,
  gpc: ['advertising'],
  onLogout: 'restore',
  onConflict: 'refusal',
});

const boxes = Object.keys(account.client.purposes).map((name) => {
  const box = Object.assign(document.createElement('input'), { type: 'checkbox', name });
  element('purposes').appendChild(document.createElement('label')).append(box, ` ${name}`);
  return box;
});

function render() {
  for (const box of boxes) box.checked = consent.getStatus().purposes[box.name] === true;
  element('notice').hidden = !isEditing && !consent.shouldShowNotice();
  element('change').hidden = !element('notice').hidden;
}

element('notice').addEventListener('submit', (event) => {
  event.preventDefault();
  const { value } = event.submitter;
  // Saving sends only what is new: a box left ticked here may have been refused elsewhere since the last sync.
  const chosen = consent.getStatus().purposes;
  const choices = boxes
    .filter((box) => value !== 'save' || box.checked !== chosen[box.name])
    .map((box) => [box.name, value === 'save' ? box.checked : value === 'accept']);
  isEditing = false;
  if (choices.length > 0) consent.setChoices({ purposes: Object.fromEntries(choices) });
  render();
});

element('change').addEventListener('click', () => {
  isEditing = true;
  render();
});

consent.on('consentChanged', render);
consent.on('syncReady', render);
render();
