/** Markup that is safe to send. Any string that goes into a page is text. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | null | undefined | Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join('');
  return content === false ? '' : String(content ?? '').replace(/[&<>"']/g, (char) => ENTITIES[char] as string);
}

/** Escapes all that is put into it, for text and for quoted attributes. Prettier would reflow a tag named `html`. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.reduce((all, part, index) => all + markupOf(contents[index - 1]) + part));
}

export function hiddenFields(fields: Record<string, string | number | undefined>): Content {
  return Object.entries(fields).map(
    ([name, value]) => value !== undefined && markup`<input type="hidden" name="${name}" value="${value}">`,
  );
}
