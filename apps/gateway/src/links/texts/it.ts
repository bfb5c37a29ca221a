import type { Translation } from './translation';

/** Translated from English by a language model. */
export const it: Translation = {
  confirm_title: 'Conferma la tua scelta',
  confirm_text: 'Non è ancora cambiato nulla. Premi il pulsante per inviare la tua scelta a {organization}.',
  confirm_button: 'Conferma',
  saved_title: 'La tua scelta è stata salvata',
  saved_text: '{organization} l’ha registrata. Puoi chiudere questa pagina.',
  pending_text: 'Avrà effetto dopo la conferma.',
  unchanged_title: 'Non è cambiato nulla',
  unchanged_text: 'Le tue scelte presso {organization} restano invariate.',
  preferences_title: 'Le tue preferenze',
  preferences_text: 'Scegli che cosa consentire a {organization}. Nulla cambia finché non salvi.',
  preferences_empty_text: 'Qui non c’è ancora nulla da scegliere.',
  preferences_unknown_text:
    'Per questo link non risulta alcuna scelta. Se ricevi ancora messaggi indesiderati, annulla tutte le iscrizioni.',
  preferences_stale_text:
    'Questa pagina non era aggiornata, quindi non è stato salvato tutto. Queste sono le tue scelte attuali. Controllale e salva di nuovo.',
  preferences_link: 'Modifica le tue preferenze',
  lapsed_text: 'Il tuo consenso è scaduto. Seleziona la casella per rinnovarlo.',
  save_button: 'Salva le mie scelte',
  unsubscribe_all_button: 'Annulla tutte le iscrizioni',
  error_title: 'Questo link non ha funzionato',
  error_text:
    'Non è stato salvato nulla. Il link potrebbe essere scaduto o incompleto. Usa il link di un messaggio più recente o chiedine uno nuovo al mittente.',
  error_temporary_text: 'Si è verificato un problema da parte nostra. Riapri il link tra qualche minuto.',
  error_code: 'Codice di errore',
  subscribe: 'Iscriviti',
  unsubscribe: 'Annulla l’iscrizione',
  subscribed: 'Iscrizione attiva',
  unsubscribed: 'Iscrizione annullata',
  allowed: 'Consentito',
  refused: 'Rifiutato',
  no_choice: 'Nessuna scelta',
  legitimate_interest: 'Legittimo interesse',
  privacy_policy: 'Informativa sulla privacy',
  confirm_again_text:
    'Questa non è la tua scelta attuale presso {organization}. Premi il pulsante solo se vuoi cambiarla.',
  stale_text:
    'La tua scelta è cambiata da quando è stata aperta questa pagina, quindi il pulsante non ha avuto effetto.',
  already_title: 'Questa è già la tua scelta',
  already_text: '{organization} l’ha già registrata. Puoi chiudere questa pagina.',
  not_in_effect_text:
    'Quanto segue non è in vigore, perché il link è superato. Usa il link di un messaggio più recente, o chiedine uno nuovo al mittente.',
  not_in_effect: 'Non in vigore',
  lapsed: 'Scaduto',
  unknown_user_text:
    'Questo link non indica correttamente chi sei, quindi la tua scelta potrebbe non arrivare al tuo account. Contatta il mittente.',
  preferences_others_text: 'Hai consentito anche quanto segue. Il pulsante qui sotto revoca anche questo.',
  preferences_unticked_text:
    'Le opzioni valgono solo sotto una casella selezionata, quindi le altre non sono state mantenute. Seleziona la casella, sceglile di nuovo e salva.',
  unsubscribe_listed_button: 'Annulla le iscrizioni elencate qui',
  undo_text: 'È stato un errore?',
  resubscribe_button: 'Iscriviti di nuovo',
  undo_button: 'Torna alla scelta precedente',
  reason_title: 'Vuoi dirci perché? È facoltativo.',
  reason_too_many: 'Ricevo troppi messaggi',
  reason_not_relevant: 'Non mi interessano',
  reason_never_signed_up: 'Non ho mai chiesto di riceverli',
  reason_other: 'Un altro motivo',
  reason_button: 'Invia',
  reason_saved_text: 'Grazie per averci detto il motivo.',
  preferences_brand_text: 'Questa pagina riguarda solo {organization}. Le tue altre scelte restano invariate.',
  signup_title: 'Iscrizione',
  signup_text:
    '{organization} ti invierà un link via e-mail. Nulla inizia prima della tua conferma, e puoi revocare il consenso in qualsiasi momento.',
  signup_button: 'Iscriviti',
  request_text: 'Inserisci il tuo indirizzo e {organization} ti invierà un link alle tue preferenze.',
  request_button: 'Inviami il link',
  form_email: 'Indirizzo e-mail',
  form_sent_title: 'Controlla la tua posta',
  form_sent_text:
    'Se {organization} può scrivere a questo indirizzo, un link è in arrivo. Aprilo per continuare. Se non arriva nulla, controlla lo spam o riprova tra un’ora.',
  form_address_text: 'Inserisci un solo indirizzo e-mail, ad esempio nome@example.com.',
  form_choose_text: 'Seleziona almeno una casella.',
  form_busy_text: 'Non ha funzionato. Riprova tra qualche minuto.',
  form_gone_text: 'Questo modulo non è più disponibile.',
  mail_confirm_subject: 'Conferma la tua scelta presso {organization}',
  mail_confirm_text:
    '{organization} ha ricevuto la seguente richiesta per questo indirizzo. Per confermarla, apri il link e premi il pulsante.',
  mail_preferences_subject: 'Le tue preferenze presso {organization}',
  mail_preferences_text:
    'Questo link apre le tue preferenze presso {organization}. È valido per un’ora. Non inoltrarlo.',
  mail_ignore_text: 'Se non l’hai richiesto, ignora questo messaggio. Non cambierà nulla.',
};
