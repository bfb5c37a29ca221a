import type { Translation } from './translation';

/** Translated from English by a language model. */
export const nl: Translation = {
  confirm_title: 'Bevestig uw keuze',
  confirm_text: 'Er is nog niets gewijzigd. Druk op de knop om uw keuze aan {organization} door te geven.',
  confirm_button: 'Bevestigen',
  saved_title: 'Uw keuze is opgeslagen',
  saved_text: '{organization} heeft uw keuze vastgelegd. U kunt deze pagina sluiten.',
  pending_text: 'Uw keuze gaat in zodra deze is bevestigd.',
  unchanged_title: 'Er is niets gewijzigd',
  unchanged_text: 'Uw keuzes bij {organization} blijven zoals ze waren.',
  preferences_title: 'Uw voorkeuren',
  preferences_text: 'Kies waarvoor u {organization} toestemming geeft. Er verandert niets totdat u opslaat.',
  preferences_empty_text: 'Hier valt nog niets te kiezen.',
  preferences_unknown_text:
    'Voor deze link zijn geen keuzes vastgelegd. Krijgt u toch ongewenste berichten, meld u dan voor alles af.',
  preferences_stale_text:
    'Deze pagina was verouderd, dus niet alles is opgeslagen. Dit zijn uw huidige keuzes. Controleer ze en sla opnieuw op.',
  preferences_link: 'Uw voorkeuren wijzigen',
  lapsed_text: 'Uw toestemming is verlopen. Vink het vakje aan om deze te vernieuwen.',
  save_button: 'Mijn keuzes opslaan',
  unsubscribe_all_button: 'Voor alles afmelden',
  error_title: 'Deze link werkte niet',
  error_text:
    'Er is niets opgeslagen. De link is misschien verlopen of onvolledig. Gebruik de link uit een recenter bericht of vraag de afzender om een nieuwe.',
  error_temporary_text: 'Er ging bij ons iets mis. Open de link over enkele minuten opnieuw.',
  error_code: 'Foutcode',
  subscribe: 'Aanmelden',
  unsubscribe: 'Afmelden',
  subscribed: 'Aangemeld',
  unsubscribed: 'Afgemeld',
  allowed: 'Toegestaan',
  refused: 'Geweigerd',
  no_choice: 'Geen keuze',
  legitimate_interest: 'Gerechtvaardigd belang',
  privacy_policy: 'Privacybeleid',
  confirm_again_text:
    'Dit is niet uw huidige keuze bij {organization}. Druk alleen op de knop als u die wilt wijzigen.',
  stale_text: 'Uw keuze is gewijzigd sinds deze pagina werd geopend. De knop heeft daarom niets gedaan.',
  already_title: 'Dit is al uw keuze',
  already_text: '{organization} heeft uw keuze al vastgelegd. U kunt deze pagina sluiten.',
  not_in_effect_text:
    'Het volgende geldt niet, omdat de link verouderd is. Gebruik de link in een recenter bericht, of vraag de afzender om een nieuwe.',
  not_in_effect: 'Geldt niet',
  lapsed: 'Verlopen',
  unknown_user_text:
    'Deze link geeft niet goed aan wie u bent. Uw keuze bereikt uw account daardoor mogelijk niet. Neem contact op met de afzender.',
  preferences_others_text: 'U hebt ook het volgende toegestaan. De knop hieronder beëindigt ook dit.',
  preferences_unticked_text:
    'Opties tellen alleen onder een aangevinkt vakje. De overige zijn daarom niet bewaard. Vink het vakje aan, kies ze opnieuw en sla op.',
  unsubscribe_listed_button: 'Afmelden voor wat hier staat',
  undo_text: 'Was dit een vergissing?',
  resubscribe_button: 'Opnieuw aanmelden',
  undo_button: 'Ongedaan maken',
  reason_title: 'Wilt u ons vertellen waarom? Dit is niet verplicht.',
  reason_too_many: 'Ik krijg te veel berichten',
  reason_not_relevant: 'Ze interesseren me niet',
  reason_never_signed_up: 'Ik heb me nooit aangemeld',
  reason_other: 'Een andere reden',
  reason_button: 'Versturen',
  reason_saved_text: 'Bedankt dat u ons de reden hebt verteld.',
};
