const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}]/gu;

/** The same for all IDs that `user_id_matching: email` takes for one. Lower case can undo a normal form, hence twice. */
export function foldUserId(id: string): string {
  return id.replace(INVISIBLE, '').normalize('NFKC').toLowerCase().normalize('NFKC').trim();
}
