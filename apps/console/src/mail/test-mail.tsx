import { type ReactNode, useState } from 'react';
import type { TestMailInput } from '../api/types';
import { useSession } from '../session/session-context';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { useToast } from '../ui/toasts';
import { MailSetupNotice } from './setup-notice';

export function TestMailButton({ input }: { input: Omit<TestMailInput, 'to'> }): ReactNode {
  const { api } = useSession();
  const toast = useToast();
  const [isOpen, setOpen] = useState(false);
  const [to, setTo] = useState('');
  const close = (): void => setOpen(false);

  async function send(): Promise<void> {
    await api.POST('/v1/mails/test', { body: { ...input, to } });
    toast('Test queued. Mail shows what becomes of it.');
    close();
  }

  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        Send me a test
      </button>
      {isOpen && (
        <Dialog title="Send a test" onClose={close}>
          <MailSetupNotice />
          <Form submit="Send test" onSubmit={send} onCancel={close}>
            <TextField
              label="Your address"
              name="to"
              type="email"
              required
              hint="It has your changes, saved or not."
              value={to}
              onChange={setTo}
            />
          </Form>
        </Dialog>
      )}
    </>
  );
}
