import { Heading } from './headings.rules';

const split = (text: string) => text.split(/\s*[|\n]\s*/).filter(Boolean);

test.each(
  split(`Unsubscribed? | email_disabled | HasOptedOutOfEmail | hasoptedoutofemail | Email Opt Out | DNC | dne | DoNotEmail | No email
    nomail | Don't contact | not_subscribed | is_inactive | suppressed | Mailstop | Abgemeldet | Keine Werbung | Werbesperre
    Newsletter nicht erwünscht | Einwilligung widerrufen | Désabonné | Ne pas contacter | Opposition | Dado de baja | No contactar
    No enviar | Disiscritto | Non contattare | Afgemeld | Geen nieuwsbrief | Niet mailen | Descadastrado | Não enviar | Wypisany
    Nie wysyłać | Brak zgody | Rezygnacja | IsEmailBounced | consent_withdrawn | EMAIL_BLACKLISTED`),
)('yes under "%s" is a refusal', (heading) => expect(new Heading(heading).yesMeans).toBe('unsubscribed'));

test.each(
  split(`status | S | subscribed | is_subscribed | opt_in | optin | OptedIn | Newsletter | Accepts Email Marketing | active | enabled
    subscribed_to_emails | marketing_consent | mailable | can_email | email_ok | Werbeeinwilligung | Newsletteranmeldung | Abonné
    Consentimiento | Iscritto | Toestemming | Zgoda | cycling optin`),
)('yes under "%s" is a grant', (heading) => expect(new Heading(heading, ['cycling']).yesMeans).toBe('subscribed'));

test.each(
  split(
    'unconfirmed | uninterested | unmailable | ineligible | werbefrei | email_halted | not unsubscribed | XQ7 | no_opt_out',
  ),
)('what yes means under "%s" is not guessed', (heading) => expect(new Heading(heading).yesMeans).toBeUndefined());

test.each([
  [
    'refusal',
    true,
    'unsubscribed_at | UNSUB_TIME | deleted_at | Unsubscribed from all email | Email Suppressions | Abgemeldet am | Fecha de baja | do_not_contact',
  ],
  ['bounce', true, 'CLEAN_TIME | IsEmailBounced | Email hard bounce reason | Portal Bounce | bounced_at'],
  ['complaint', true, 'complained_at | Spam complaint'],
  ['refusal', false, 'Opted out of email: Cycling Club | cancelled_at | disabled'],
  [
    undefined,
    undefined,
    'DoNotCall | HasOptedOutOfFax | SMS_BLACKLISTED | unsubscribe_url | list_unsubscribe | soft_bounces | order_cancelled_at | Customer No | Contact No | No of emails | notes | name | nonce | exclusive offers',
  ],
])('a column objects with a %s (sure: %s): %s', (says, isSure, headings) => {
  for (const heading of split(headings))
    expect([heading, new Heading(heading).objection]).toEqual([heading, says && { says, isSure }]);
});
