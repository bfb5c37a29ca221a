/** How mail tools write a placeholder: `{{email}}`, `${email}`, `*|EMAIL|*`, `%%email%%`, `[[email]]`, `<%= email %>`. */
const MERGE_TAG = /\{\{.*\}\}|^\$?\{[a-z_][\w. ]*\}$|\*\|.*\|\*|%%.*%%|^%[a-z_][\w.]*%$|\[\[.*\]\]|<%.*%>/i;

/** An ID that is probably not the one that the sender meant. The link is carried out all the same, with a warning. */
export function isSuspectUserId(id: string): boolean {
  return id !== id.trim() || MERGE_TAG.test(id);
}
