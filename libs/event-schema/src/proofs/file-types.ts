export interface FileType {
  extension: string;
  /** How such a file begins, with each byte as one character. */
  signature: RegExp;
}

// eslint-disable-next-line no-control-regex -- These are the file's bytes, not text.
const OUTLOOK_OR_WORD = /^\xd0\xcf\x11\xe0/;
const PDF = { extension: 'pdf', signature: /%PDF-/ };
const JPG = { extension: 'jpg', signature: /^\xff\xd8\xff/ };
const MSG = { extension: 'msg', signature: OUTLOOK_OR_WORD };

/** Browsers know no type for Outlook's messages, and call them this. */
export const UNNAMED_TYPE = 'application/octet-stream';

export const FILE_TYPES = new Map<string, FileType>([
  ['application/pdf', PDF],
  ['image/png', { extension: 'png', signature: /^\x89PNG/ }],
  ['image/jpeg', JPG],
  ['image/jpg', JPG],
  ['image/gif', { extension: 'gif', signature: /^GIF8[79]a/ }],
  ['application/msword', { extension: 'doc', signature: new RegExp(`${OUTLOOK_OR_WORD.source}|^\\{\\\\rtf`) }],
  ['application/vnd.openxmlformats-officedocument.wordprocessingml.document', { extension: 'docx', signature: /^PK/ }],
  ['application/vnd.ms-outlook', MSG],
  [UNNAMED_TYPE, MSG],
]);

const PAGE = /^(\xef\xbb\xbf)?\s*<(!doctype|html|head|body|script|svg|iframe|\?xml)/i;
const PROGRAM = /^(.ELF|MZ\x90|#! ?\/)/s;

/** What would run, if whoever downloads it let their system go by the content. */
export function isPageOrProgram(start: string): boolean {
  return PAGE.test(start) || PROGRAM.test(start);
}
