import type { Api } from '@assent/test-stack';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { newOrganization, stoppedAfterTest } from '../support';

/** Runs as a script if it is ever taken for markup, and breaks paths and routes that do not encode it. */
export const MARKUP = `<img src=x onerror="alert(1)"> a/b?c#d%`;

/** The console in a tab of its own. Controls are found as a screen reader finds them, by role and name. */
export class ConsoleTab {
  private readonly faults: string[] = [];

  private constructor(
    readonly page: Page,
    readonly api: Api,
  ) {
    page.setDefaultTimeout(20_000);
    page.on('pageerror', (error) => this.faults.push(error.message));
    page.on('response', (response) => {
      // The user would be shown a warning for the console's own slip.
      if (response.headers()['assent-warning']?.includes('ignored_parameter')) this.faults.push(response.url());
    });
    page.on('console', (message) => {
      // Chromium logs every refusal by the API, and a policy violation in the same way.
      const isRefusal = message.text().startsWith('Failed to load resource') && message.location().url.includes('/v1/');
      if (message.type() === 'error' && !isRefusal) this.faults.push(message.text());
    });
  }

  /** At the sign-in page, on the way to a new organization's users. Any page error or policy violation fails the test. */
  static async open(browser: Browser, options?: BrowserContextOptions, organization?: Api) {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const [context, api] = await Promise.all([
      browser.newContext({ permissions, ...options }),
      organization ?? newOrganization(),
    ]);
    const tab = stoppedAfterTest(new ConsoleTab(await context.newPage(), api));
    await tab.visit('users');
    return tab;
  }

  static async signedIn(browser: Browser, options?: BrowserContextOptions) {
    const tab = await ConsoleTab.open(browser, options);
    await tab.signIn();
    await tab.sees('No users yet');
    return tab;
  }

  async stop() {
    await this.page.context().close();
    expect(this.faults).toEqual([]);
  }

  async signIn(key = this.api.credentials.api_key, secret = this.api.credentials.api_secret) {
    await this.fill({ 'API key': key, 'API secret': secret });
    await this.press('Sign in');
  }

  async passProvider(account: string, link = 'Sign in with your work account') {
    await this.follow(link);
    await this.fill({ Account: account });
    await this.press('Continue');
  }

  /** Presses a button, and gives the file that it saves. */
  async download(button: string) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(button)]);
    return file;
  }

  async visit(route: string) {
    await this.page.goto(`${this.api.url}/console#/${route}`);
  }

  field = (label: string) => this.page.getByLabel(label, { exact: true });

  card = (name: string) => this.page.getByRole('region', { name, exact: true });

  row = (text: string) => this.page.getByRole('row').filter({ hasText: text });

  async fill(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(value);
  }

  press = (name: string, within: Page | Locator = this.page) =>
    within.getByRole('button', { name, exact: true }).click();

  follow = (name: string) => this.page.getByRole('link', { name, exact: true }).click();

  sees = (text: string | RegExp, within: Page | Locator = this.page) =>
    within.getByText(text).filter({ visible: true }).first().waitFor();

  /** Presses the Copy button of a value, and gives what is then on the clipboard. */
  async copy(label: string): Promise<string> {
    const group = this.page.getByRole('group', { name: label, exact: true });
    await this.press('Copy', group);
    await this.sees('Copied', group);
    return this.page.evaluate('navigator.clipboard.readText()');
  }
}

/** What a reader sees in each match, on one line. */
export async function textsOf(locator: Locator) {
  await locator.first().waitFor();
  return (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
}
