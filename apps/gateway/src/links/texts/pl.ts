import type { Translation } from './translation';

/** Translated from English by a language model. */
export const pl: Translation = {
  confirm_title: 'Potwierdź swój wybór',
  confirm_text: 'Nic się jeszcze nie zmieniło. Naciśnij przycisk, aby przekazać swój wybór do {organization}.',
  confirm_button: 'Potwierdź',
  saved_title: 'Twój wybór został zapisany',
  saved_text: 'Został odnotowany przez {organization}. Możesz zamknąć tę stronę.',
  pending_text: 'Zacznie obowiązywać po potwierdzeniu.',
  unchanged_title: 'Nic się nie zmieniło',
  unchanged_text: 'Twoje wybory w {organization} pozostają bez zmian.',
  preferences_title: 'Twoje preferencje',
  preferences_text: 'Wybierz, na co zezwalasz {organization}. Nic się nie zmieni, dopóki nie zapiszesz.',
  preferences_empty_text: 'Nie ma tu jeszcze nic do wyboru.',
  preferences_unknown_text:
    'Dla tego linku nie zapisano żadnych wyborów. Jeśli nadal dostajesz niechciane wiadomości, wypisz się ze wszystkiego.',
  preferences_stale_text:
    'Ta strona była nieaktualna, więc nie wszystko zostało zapisane. Oto Twoje obecne wybory. Sprawdź je i zapisz ponownie.',
  preferences_link: 'Zmień swoje preferencje',
  lapsed_text: 'Twoja zgoda wygasła. Zaznacz pole, aby ją odnowić.',
  save_button: 'Zapisz moje wybory',
  unsubscribe_all_button: 'Wypisz się ze wszystkiego',
  error_title: 'Ten link nie zadziałał',
  error_text:
    'Nic nie zostało zapisane. Link mógł wygasnąć lub jest niepełny. Użyj linku z nowszej wiadomości albo poproś nadawcę o nowy.',
  error_temporary_text: 'Wystąpił błąd po naszej stronie. Otwórz link ponownie za kilka minut.',
  error_code: 'Kod błędu',
  subscribe: 'Zapisz się',
  unsubscribe: 'Wypisz się',
  subscribed: 'Subskrypcja aktywna',
  unsubscribed: 'Subskrypcja anulowana',
  allowed: 'Dozwolone',
  refused: 'Odrzucone',
  no_choice: 'Brak wyboru',
  legitimate_interest: 'Prawnie uzasadniony interes',
  privacy_policy: 'Polityka prywatności',
  confirm_again_text:
    'To nie jest Twój obecny wybór w {organization}. Naciśnij przycisk tylko wtedy, gdy chcesz go zmienić.',
  stale_text: 'Twój wybór zmienił się od otwarcia tej strony, więc przycisk niczego nie zmienił.',
  already_title: 'To już jest Twój wybór',
  already_text: 'Został już odnotowany przez {organization}. Możesz zamknąć tę stronę.',
  not_in_effect_text:
    'Poniższe nie obowiązuje, ponieważ link jest nieaktualny. Użyj linku z nowszej wiadomości lub poproś nadawcę o nowy.',
  not_in_effect: 'Nie obowiązuje',
  lapsed: 'Wygasło',
  unknown_user_text:
    'Ten link nie wskazuje poprawnie, kim jesteś, więc Twój wybór może nie trafić na Twoje konto. Skontaktuj się z nadawcą.',
  preferences_others_text: 'Twoja zgoda obejmuje też poniższe. Przycisk poniżej wycofuje również ją.',
  preferences_unticked_text:
    'Opcje liczą się tylko pod zaznaczonym polem, więc pozostałych nie zachowano. Zaznacz pole, wybierz je ponownie i zapisz.',
  unsubscribe_listed_button: 'Wypisz się z wymienionych tutaj',
  undo_text: 'To była pomyłka?',
  resubscribe_button: 'Zapisz się ponownie',
  undo_button: 'Cofnij',
  reason_title: 'Powiesz nam dlaczego? To nieobowiązkowe.',
  reason_too_many: 'Dostaję za dużo wiadomości',
  reason_not_relevant: 'Nie interesują mnie',
  reason_never_signed_up: 'To nie była moja subskrypcja',
  reason_other: 'Inny powód',
  reason_button: 'Wyślij',
  reason_saved_text: 'Dziękujemy za podanie powodu.',
};
