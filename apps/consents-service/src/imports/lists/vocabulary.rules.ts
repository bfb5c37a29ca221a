// The words of headings, in English, German, French, Spanish, Italian, Dutch, Portuguese and Polish. They are in lower
// case and without accents. A dot stands for a space that may be missing.

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|').replaceAll('.', ' ?')})`;

/** Found anywhere in a word, since German and Dutch join theirs. With `\b`, only as a word of its own. */
const stems = (words: string): RegExp => new RegExp(anyOf(words));

/** They are about mail by themselves. */
export const LEAVING = stems(String.raw`un.sub opt(?:ed|ing)?.out suppress bl[ao]ck.list deny.list robinson \bdn[cem]\b
  abgemeld abmeld abbestell ausgetragen austrag widerspr sperr desabonn desinscri liste.noire \bopposition des?suscri
  lista.negra \bbaja\b \boposicion disiscri lista.nera \bopposizione afgemeld afmeld uitgeschreven uitschrij zwarte.lijst
  bezwaar descadastr des?subscri wypis rezygn sprzeciw czarn[a-z]+.li[sc]`);

/** They may as well be about an order or an account. */
export const ENDING =
  stems(String.raw`block refus disabled? inacti deactiv withdr[ae]w revo[kcg] declin \bobject(?:ed|ion)
  exclu(?!siv) cancel deleted removed erased paused? muted banned barred reject denied \bleft\b stopp?(?:ed)?\b \boff\b
  widerruf deaktiv inaktiv verbot abgelehnt entzogen gekundigt geloscht bloqu desact retir retrait resili interdi supp?rim
  rechaz anulad disattiv blocca rifiut negato annull esclus(?!iv) disabilit opgezegd blokk geweigerd ingetrokken
  uitgeschakeld desativ inativ recus removid zablok blokad wycofa odmow nieaktywn wylacz usuniet zakaz`);

export const BOUNCE =
  stems(String.raw`bounce \bclean(?:ed)?\b undeliver unzustell rucklaufer rebond \bnpai\b rebot rimbalz
  onbestelbaar devolvid odbi[ct] invalid.e?.mail mail.(?:is.)?invalid`);

export const COMPLAINT = stems(
  String.raw`\bspam complain \babuse\b beschwerde plainte queja reclam[oi]\b klacht skarg`,
);

export const NEGATION =
  stems(String.raw`\bno(?!.of\b)(?=.e?.mail|.contact|.news|.marketing|\s) \bnot\b \bnon\b \bnever\b
  \bdo.not \bdon.t\b \bdont \bwithout\b \bkein \bnicht \bohne\b \bpas\b \bsans\b \bsin\b \bsenza\b \bnessun \bniet\b \bgeen\b
  \bnao\b \bsem\b \bnie\b \bbez\b \bbrak\b`);

const MAIL_WORDS = String.raw`e?.mail(?:s|ing|ings|en|able|ed)? news(?:letters?)? marketing contact(?:s|ed|er|ar|are|able)?
  communications? campaigns? promo(?:s|tions?|tional)? send solicit werbe werbung kontakt(?:ieren|owac)? anschreiben
  courriels? infolettre publicit[ea] prospection envoyer correos? boletin publicidad enviar contatt?are? inviare nieuwsbrief
  reclame benaderen correio publicidade wysyl(?:ac|ka|ki) wiadomosci biuletyn`;

export const MAIL = new RegExp(anyOf(MAIL_WORDS));

/** A column that names one of these, and not mail, says nothing of mail. */
export const OTHER_CHANNEL =
  stems(String.raw`sms mms phone mobile \btel\b telefo \bcalls?\b donotcall fax whatsapp \bpush\b
  \btexts?\b \bpost(?:al)?\b track \bsell\b \bshare\b profil cookie anruf appel llama chiama \bbel(?:len)?\b dzwon`);

const GRANT_WORDS = String.raw`sub(?:s|scribe[dr]?|scriptions?)? opt(?:ed)?.in opt(?:ed)? in doi consent(?:s|ed)? accept(?:s|ed)?
  agree[sd]? allow(?:s|ed)? permission permitted approved confirm(?:ed)? enabled? activ[eoa] granted ok can may wants? receives?
  gets? signed signup up interested double abo abonniert abonnent angemeldet anmeldung einwilligung eingewilligt zustimmung
  erlaubt erlaubnis einverstanden erwunscht aktiv abonnee? abonnement inscrit[eoa]? inscription consentement accepte accord
  autorise actif suscrit[oa] suscripcion consentimiento acepta permiso iscritt[oa] iscrizione consenso accetta attiv[oa]
  ingeschreven aangemeld geabonneerd toestemming akkoord actief subscrit[oa] consentimento aceita autoriza ativ[oa] zgod[ayo]
  zapisan[ya] subskrypcja aktywn[ya]`;

export const STATUS_WORD = /\b(?:status|state|statut|etat|estado|stato|stan)\b/;

export const DATE_WORD = /\b(?:at|on|time|timestamp|date|since|am|datum|le|fecha|data|op|em)\b|datum\b/;

export const REASON_WORD = /\b(?:reason|raison|motif|motivo|powod)\b|grund\b|reden\b/;

const FILLER_WORDS = String.raw`is has have was to of for from the all any and flag value answer choice status state list
  member user person customer address id title type count other hard global portal weekly daily monthly digest offers? updates?
  product general gdpr yes yn bool reason at on time timestamp date since do statut etat estado stato stan am datum le fecha
  data op em grund raison motif motivo reden powod vermerk kennzeichen adresse vom von zum de des du la a al aux au ne di da
  dalla alla van voor na z od do o dado gewunscht gewenst electronico`;

/** A word that cannot turn a heading around. It may be made of up to three. */
export const HARMLESS = new RegExp(`^(?:${anyOf(`${MAIL_WORDS} ${GRANT_WORDS} ${FILLER_WORDS}`)}{1,3}|\\d+|[a-z])$`);

export const GRANT = new RegExp(`\\b${anyOf(String.raw`subscri opt(?:ed)?.in\b consent accepts? newsletter\b`)}`);

export const OPT_IN =
  /\b(?:subscribed?|opt(?:ed)? ?in|confirm(?:ed)?|sign(?:ed)? ?up|joined|anmeld|angemeldet|inscription)/;

/** Without accents and in lower case. */
export const plainText = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ł', 'l').replaceAll('ß', 'ss');
