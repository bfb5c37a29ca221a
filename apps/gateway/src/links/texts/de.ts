import type { Translation } from './translation';

/** Translated from English by a language model. */
export const de: Translation = {
  confirm_title: 'Bestätigen Sie Ihre Auswahl',
  confirm_text: 'Noch wurde nichts geändert. Mit der Schaltfläche senden Sie Ihre Auswahl an {organization}.',
  confirm_button: 'Bestätigen',
  saved_title: 'Ihre Auswahl ist gespeichert',
  saved_text: '{organization} hat sie erfasst. Sie können diese Seite schließen.',
  pending_text: 'Sie wird wirksam, sobald sie bestätigt ist.',
  unchanged_title: 'Es wurde nichts geändert',
  unchanged_text: 'Ihre Auswahl bei {organization} bleibt, wie sie war.',
  preferences_title: 'Ihre Einstellungen',
  preferences_text: 'Wählen Sie, was Sie {organization} erlauben. Änderungen gelten erst, wenn Sie speichern.',
  preferences_empty_text: 'Hier gibt es noch nichts auszuwählen.',
  preferences_unknown_text:
    'Zu diesem Link ist keine Auswahl gespeichert. Wenn Sie dennoch unerwünschte Nachrichten erhalten, melden Sie sich von allem ab.',
  preferences_stale_text:
    'Diese Seite war nicht mehr aktuell, daher wurde nicht alles gespeichert. Dies ist Ihre jetzige Auswahl. Bitte prüfen Sie sie und speichern Sie erneut.',
  preferences_link: 'Einstellungen ändern',
  lapsed_text: 'Ihre Einwilligung ist abgelaufen. Setzen Sie das Häkchen, um sie zu erneuern.',
  save_button: 'Auswahl speichern',
  unsubscribe_all_button: 'Von allem abmelden',
  error_title: 'Dieser Link hat nicht funktioniert',
  error_text:
    'Es wurde nichts gespeichert. Der Link ist vielleicht abgelaufen oder unvollständig. Verwenden Sie den Link aus einer neueren Nachricht oder bitten Sie den Absender um einen neuen.',
  error_temporary_text: 'Bei uns ist ein Fehler aufgetreten. Bitte öffnen Sie den Link in einigen Minuten erneut.',
  error_code: 'Fehlercode',
  subscribe: 'Anmelden',
  unsubscribe: 'Abmelden',
  subscribed: 'Angemeldet',
  unsubscribed: 'Abgemeldet',
  allowed: 'Erlaubt',
  refused: 'Abgelehnt',
  no_choice: 'Keine Auswahl',
  legitimate_interest: 'Berechtigtes Interesse',
  privacy_policy: 'Datenschutzerklärung',
  confirm_again_text:
    'Das ist nicht Ihre aktuelle Auswahl bei {organization}. Drücken Sie die Schaltfläche nur, wenn Sie sie ändern möchten.',
  stale_text:
    'Ihre Auswahl hat sich geändert, seit diese Seite geöffnet wurde. Die Schaltfläche hat deshalb nichts bewirkt.',
  already_title: 'Das ist bereits Ihre Auswahl',
  already_text: '{organization} hat sie bereits erfasst. Sie können diese Seite schließen.',
  not_in_effect_text:
    'Folgendes gilt nicht, weil der Link veraltet ist. Nutzen Sie den Link in einer neueren Nachricht, oder bitten Sie den Absender um einen neuen.',
  not_in_effect: 'Gilt nicht',
  lapsed: 'Abgelaufen',
  unknown_user_text:
    'Dieser Link gibt nicht richtig an, wer Sie sind. Ihre Auswahl erreicht Ihr Konto deshalb womöglich nicht. Bitte wenden Sie sich an den Absender.',
  preferences_others_text: 'Sie haben außerdem Folgendes erlaubt. Die Schaltfläche unten beendet auch das.',
  preferences_unticked_text:
    'Optionen gelten nur unter einem gesetzten Häkchen. Die übrigen wurden deshalb nicht übernommen. Setzen Sie das Häkchen, wählen Sie sie erneut und speichern Sie.',
  unsubscribe_listed_button: 'Von den hier aufgeführten abmelden',
  undo_text: 'War das ein Versehen?',
  resubscribe_button: 'Wieder anmelden',
  undo_button: 'Rückgängig machen',
  reason_title: 'Verraten Sie uns den Grund? Die Angabe ist freiwillig.',
  reason_too_many: 'Ich erhalte zu viele Nachrichten',
  reason_not_relevant: 'Sie interessieren mich nicht',
  reason_never_signed_up: 'Ich habe mich nie angemeldet',
  reason_other: 'Ein anderer Grund',
  reason_button: 'Senden',
  reason_saved_text: 'Danke, dass Sie uns den Grund genannt haben.',
  preferences_brand_text: 'Diese Seite gilt nur für {organization}. Ihre übrigen Entscheidungen bleiben unverändert.',
  signup_title: 'Anmelden',
  signup_text:
    '{organization} schickt Ihnen einen Link per E-Mail. Erst mit Ihrer Bestätigung gilt die Anmeldung. Sie können sie jederzeit widerrufen.',
  signup_button: 'Anmelden',
  request_text: 'Geben Sie Ihre Adresse ein, und {organization} schickt Ihnen einen Link zu Ihren Einstellungen.',
  request_button: 'Link senden',
  form_email: 'E-Mail-Adresse',
  form_sent_title: 'Sehen Sie in Ihr Postfach',
  form_sent_text:
    'Wenn {organization} an diese Adresse schreiben kann, ist ein Link unterwegs. Öffnen Sie ihn, um fortzufahren. Kommt nichts an, sehen Sie im Spam-Ordner nach oder versuchen Sie es in einer Stunde erneut.',
  form_address_text: 'Geben Sie eine E-Mail-Adresse ein, zum Beispiel name@example.com.',
  form_choose_text: 'Wählen Sie mindestens ein Kästchen aus.',
  form_busy_text: 'Das hat gerade nicht geklappt. Bitte versuchen Sie es in einigen Minuten erneut.',
  form_gone_text: 'Dieses Formular ist nicht mehr verfügbar.',
  mail_confirm_subject: 'Bitte bestätigen Sie Ihre Auswahl bei {organization}',
  mail_confirm_text:
    '{organization} hat für diese Adresse die folgende Anfrage erhalten. Um sie zu bestätigen, öffnen Sie den Link und drücken Sie die Schaltfläche.',
  mail_preferences_subject: 'Ihre Einstellungen bei {organization}',
  mail_preferences_text:
    'Dieser Link öffnet Ihre Einstellungen bei {organization}. Er gilt eine Stunde. Geben Sie ihn nicht weiter.',
  mail_ignore_text: 'Wenn Sie das nicht angefordert haben, ignorieren Sie diese Nachricht. Es ändert sich nichts.',
};
