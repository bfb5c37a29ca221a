/** As nodemailer reports a failure. */
export interface SmtpFailure {
  code?: string;
  command?: string;
  responseCode?: number;
  response?: string;
}

/** Whose trouble a failure is. `later`: nobody's, for now. */
export type Trouble = 'credentials' | 'connection' | 'later' | 'recipient' | 'content';

const NEEDS_LOGIN = [530, 534, 535, 538];
const ABOUT_ONE_MAIL = ['MAIL FROM', 'RCPT TO', 'DATA'];

/** RFC 3463 and 7505: no such mailbox or domain, bad syntax, moved, takes no mail, or disabled. */
const ADDRESS_STATUS = /^5\.(1\.(1|2|3|6|10)|2\.1)$/;
/** These say too little, so the words decide. */
const VAGUE_STATUS = /^5\.(0\.0|1\.0|5\.0)$/;
const ADDRESS_WORDS =
  /(unknown|invalid|no such|nonexistent|bad) (user|recipient|mailbox|address)|(user|recipient|mailbox|address|account) (is )?(unknown|unavailable|not found|does ?n[o']t exist|disabled)/i;
const OTHER_WORDS = /relay|spam|policy|sender|block|blacklist|reputation|quota|full|auth/i;

/** In doubt it is not, since a wrong entry on the do-not-contact list would silence a person for good. */
function isAboutAddress({ responseCode = 0, response = '' }: SmtpFailure): boolean {
  const words = response.replace(/\S+@\S+/g, '');
  const status = /^\d{3}[ -]#?(\d\.\d+\.\d+)/.exec(words)?.[1];
  if (status && !VAGUE_STATUS.test(status)) return ADDRESS_STATUS.test(status) && !/sender/i.test(words);
  return [550, 551, 553].includes(responseCode) && ADDRESS_WORDS.test(words) && !OTHER_WORDS.test(words);
}

export function troubleOf(failure: SmtpFailure): Trouble {
  const { code, command = '', responseCode, response = '' } = failure;
  if (code === 'EAUTH' || code === 'ENOAUTH' || NEEDS_LOGIN.includes(responseCode ?? 0)) return 'credentials';
  if (responseCode === undefined) return code === 'EENVELOPE' || code === 'EMESSAGE' ? 'content' : 'connection';
  if (!ABOUT_ONE_MAIL.includes(command)) return 'connection';
  if (responseCode < 500) return 'later';
  // How a server turns away a client that did not log in at all.
  if (/authenticat\w+ (is )?required|not authenticated|relay(ing)? (access )?denied/i.test(response))
    return 'credentials';
  return command === 'RCPT TO' && isAboutAddress(failure) ? 'recipient' : 'content';
}
