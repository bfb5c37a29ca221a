const shellQuote = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;

/** What a newcomer needs next. The command reads the secret from its file, which keeps it out of terminals and logs. */
export function welcome(url: string, credentialsFile: string | undefined, organizationId: string): string {
  const running = `\nAssent is running at ${url}\n\n  API reference  ${url}/docs`;
  if (!credentialsFile) {
    return `${running}\n\ncredentials.json is gone. For a new API key, run: assent org key ${organizationId}\n`;
  }

  const toLogin = `c = require(process.argv[1]); JSON.stringify({type: "api-key", key: c.api_key, secret: c.api_secret})`;
  return `${running}
  Console        ${url}/console  (sign in by choosing the file below)
  Credentials    ${credentialsFile}

To log in to the API, run this in another terminal:

  node -p '${toLogin}' \\
    ${shellQuote(credentialsFile)} | curl -s ${url}/v1/sessions --data-binary @-

Ctrl-C stops everything.`;
}
