import {
  type CatalogueNames,
  LINK_MARK,
  type Letter,
  MAX_FORM_PURPOSES,
  type PageTextKey,
  localize,
} from '@assent/contracts';
import type { Purpose } from '@assent/event-schema';
import type { Frame } from './frame';
import { markup } from './html';

/** One line of what a mail asks to confirm. */
export interface Asked {
  name: string;
  enabled: boolean;
}

/** Whoever sends an event chooses its IDs, so a purpose that the catalogue lacks is not named in a mail. */
export function askedIn(frame: Frame, purposes: Purpose[] = [], names: CatalogueNames): Asked[] {
  return purposes.flatMap(({ id, enabled }) => {
    const name = localize(names.purposes.find(([each]) => each === id)?.[1], frame.languages)?.text;
    return name !== undefined && typeof enabled === 'boolean' ? { name, enabled } : [];
  });
}

/** A text that could place the link could also place it inside the address of another site. */
const unmarked = (text: string): string => text.replaceAll(LINK_MARK, ' ');

/** It has no logo, colour or greeting: courts have counted a confirmation mail with those as advertising. */
export function letterOf(frame: Frame, type: 'confirmation' | 'preferences', asked: Asked[] = []): Letter {
  const [name, { settings }] = [unmarked(frame.look.name), frame.look];
  const kind = type === 'confirmation' ? 'confirm' : 'preferences';
  const say = (key: PageTextKey): string => unmarked(frame.plain(key));
  const subject = say(`mail_${kind}_subject`)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  const [introduction, ending] = [say(`mail_${kind}_text`), say('mail_ignore_text')];
  const lines = asked
    .slice(0, MAX_FORM_PURPOSES)
    .map((each) => `${unmarked(each.name)}: ${say(each.enabled ? 'subscribe' : 'unsubscribe')}`);

  const paragraph = (text: string): ReturnType<typeof markup> =>
    markup`<p>${text.split('\n').map((line, index) => [index > 0 && markup`<br>`, line])}</p>`;
  const html = markup`<!doctype html>
<html lang="${frame.language}" dir="${frame.direction}">
<head><meta charset="utf-8"><title>${subject}</title></head>
<body>
${paragraph(introduction)}
${lines.length > 0 && markup`<ul>${lines.map((line) => markup`<li>${line}</li>`)}</ul>`}
<p><a href="${LINK_MARK}">${say(type === 'confirmation' ? 'confirm_title' : 'preferences_title')}</a></p>
${paragraph(ending)}
${paragraph(name)}
</body>
</html>
`;
  const text = [introduction, lines.map((line) => `- ${line}`).join('\n'), LINK_MARK, ending, name]
    .filter(Boolean)
    .join('\n\n');
  return {
    subject,
    text: `${text}\n`,
    html: html.markup,
    language: frame.language,
    senderName: name,
    from: settings.mail_from ?? undefined,
    replyTo: settings.reply_to ?? undefined,
  };
}
