import type { Translation } from './translation';

/** Translated from English by a language model. */
export const fr: Translation = {
  confirm_title: 'Confirmez votre choix',
  confirm_text: 'Rien n’a encore changé. Appuyez sur le bouton pour transmettre votre choix à {organization}.',
  confirm_button: 'Confirmer',
  saved_title: 'Votre choix est enregistré',
  saved_text: '{organization} en a pris note. Vous pouvez fermer cette page.',
  pending_text: 'Il prendra effet une fois confirmé.',
  unchanged_title: 'Rien n’a changé',
  unchanged_text: 'Vos choix auprès de {organization} restent les mêmes.',
  preferences_title: 'Vos préférences',
  preferences_text:
    'Choisissez ce que vous autorisez {organization} à faire. Rien ne change tant que vous n’avez pas enregistré.',
  preferences_empty_text: 'Il n’y a encore rien à choisir ici.',
  preferences_unknown_text:
    'Aucun choix n’est enregistré pour ce lien. Si vous recevez encore des messages non souhaités, désabonnez-vous de tout.',
  preferences_stale_text:
    'Cette page n’était plus à jour et tout n’a pas été enregistré. Voici vos choix actuels. Vérifiez-les, puis enregistrez à nouveau.',
  preferences_link: 'Modifier vos préférences',
  lapsed_text: 'Votre consentement a expiré. Cochez la case pour le renouveler.',
  save_button: 'Enregistrer mes choix',
  unsubscribe_all_button: 'Se désabonner de tout',
  error_title: 'Ce lien n’a pas fonctionné',
  error_text:
    'Rien n’a été enregistré. Le lien a peut-être expiré ou été tronqué. Utilisez le lien d’un message plus récent, ou demandez-en un nouveau à l’expéditeur.',
  error_temporary_text: 'Un problème est survenu de notre côté. Veuillez rouvrir le lien dans quelques minutes.',
  error_code: 'Code d’erreur',
  subscribe: 'S’abonner',
  unsubscribe: 'Se désabonner',
  subscribed: 'Abonnement activé',
  unsubscribed: 'Abonnement désactivé',
  allowed: 'Autorisé',
  refused: 'Refusé',
  no_choice: 'Aucun choix',
  legitimate_interest: 'Intérêt légitime',
  privacy_policy: 'Politique de confidentialité',
  confirm_again_text:
    'Ce n’est pas votre choix actuel auprès de {organization}. N’appuyez sur le bouton que si vous souhaitez le modifier.',
  stale_text: 'Votre choix a changé depuis l’ouverture de cette page. Le bouton n’a donc eu aucun effet.',
  already_title: 'C’est déjà votre choix',
  already_text: '{organization} en a déjà pris note. Vous pouvez fermer cette page.',
  not_in_effect_text:
    'Ce qui suit n’est pas en vigueur, car le lien est trop ancien. Utilisez le lien d’un message plus récent, ou demandez-en un nouveau à l’expéditeur.',
  not_in_effect: 'Sans effet',
  lapsed: 'Expiré',
  unknown_user_text:
    'Ce lien n’indique pas correctement qui vous êtes. Votre choix risque donc de ne pas s’appliquer à votre compte. Veuillez contacter l’expéditeur.',
  preferences_others_text: 'Vous avez aussi autorisé ce qui suit. Le bouton ci-dessous y met également fin.',
  preferences_unticked_text:
    'Les options ne comptent que sous une case cochée. Les autres n’ont donc pas été retenues. Cochez la case, choisissez-les de nouveau, puis enregistrez.',
  unsubscribe_listed_button: 'Se désabonner des éléments listés ici',
  undo_text: 'C’était une erreur ?',
  resubscribe_button: 'Se réabonner',
  undo_button: 'Annuler',
  reason_title: 'Voulez-vous nous dire pourquoi ? C’est facultatif.',
  reason_too_many: 'Je reçois trop de messages',
  reason_not_relevant: 'Ils ne m’intéressent pas',
  reason_never_signed_up: 'Je n’ai jamais demandé à les recevoir',
  reason_other: 'Une autre raison',
  reason_button: 'Envoyer',
  reason_saved_text: 'Merci de nous avoir dit pourquoi.',
  preferences_brand_text: 'Cette page ne concerne que {organization}. Vos autres choix restent inchangés.',
  signup_title: 'Inscription',
  signup_text:
    '{organization} vous enverra un lien par e-mail. Rien ne commence avant votre confirmation, et vous pouvez retirer votre consentement à tout moment.',
  signup_button: 'S’inscrire',
  request_text: 'Saisissez votre adresse, et {organization} vous enverra un lien vers vos préférences.',
  request_button: 'M’envoyer le lien',
  form_email: 'Adresse e-mail',
  form_sent_title: 'Consultez votre boîte de réception',
  form_sent_text:
    'Si {organization} peut écrire à cette adresse, un lien est en route. Ouvrez-le pour continuer. Si rien n’arrive, vérifiez vos indésirables ou réessayez dans une heure.',
  form_address_text: 'Saisissez une seule adresse e-mail, par exemple nom@example.com.',
  form_choose_text: 'Cochez au moins une case.',
  form_busy_text: 'Cela n’a pas fonctionné. Veuillez réessayer dans quelques minutes.',
  form_gone_text: 'Ce formulaire n’est plus disponible.',
  mail_confirm_subject: 'Veuillez confirmer votre choix auprès de {organization}',
  mail_confirm_text:
    '{organization} a reçu la demande suivante pour cette adresse. Pour la confirmer, ouvrez le lien et appuyez sur le bouton.',
  mail_preferences_subject: 'Vos préférences auprès de {organization}',
  mail_preferences_text:
    'Ce lien ouvre vos préférences auprès de {organization}. Il est valable une heure. Ne le transmettez pas.',
  mail_ignore_text: 'Si vous n’êtes pas à l’origine de cette demande, ignorez ce message. Rien ne changera.',
};
