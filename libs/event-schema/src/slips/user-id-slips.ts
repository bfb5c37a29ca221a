/** How mail tools write a placeholder: `{{email}}`, `${email}`, `*|EMAIL|*`, `%%email%%`, `[[email]]`, `<%= email %>`. */
const MERGE_TAG = /\{\{.*\}\}|^\$?\{[a-z_][\w. ]*\}$|\*\|.*\|\*|%%.*%%|^%[a-z_][\w.]*%$|\[\[.*\]\]|<%.*%>/i;

/** What programs print for a value that they do not have. */
const NO_VALUE = /^(undefined|null|None|NaN|\[object Object\])$/;

const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}]/u;

/** Nearly every ID is of this kind, and needs no closer look. */
const PLAIN = /^[\w@.+-]+$/;

export const isMergeTag = (id: string): boolean => MERGE_TAG.test(id);

/** A placeholder that many people's links would share. */
export const isPlaceholder = (id: string): boolean => isMergeTag(id) || NO_VALUE.test(id);

/** An ID that looks like another one on a screen, or that stands for none. */
export function isSuspectUserId(id: string): boolean {
  if (PLAIN.test(id)) return NO_VALUE.test(id);
  return id !== id.trim() || INVISIBLE.test(id) || id !== id.normalize('NFKC') || NO_VALUE.test(id) || isMergeTag(id);
}
