import { type Api, linkInMail, submitForm, waitFor } from '@assent/test-stack';
import { openTab } from '../links/pages';

export const addForm = (api: Api, more = {}) =>
  api.ok('POST', '/v1/forms', { type: 'signup', name: 'Footer', purposes_id: ['letter'], ...more });

export const signUp = ({ url }, email: string, more = {}) => submitForm(url, { email, ...more });

export const mailsOf = async (api: Api, query = '') => (await api.ok('GET', `/v1/mails?${query}`)).data;

/** Waits until so many mails have this status, and gives them whole, newest first. */
export async function mailsWith(api: Api, status: string, count = 1) {
  const mails = await waitFor(`${count} mails to be ${status}`, async () => {
    const found = await mailsOf(api, `status=${status}`);
    return found.length === count && found;
  });
  return Promise.all(mails.map(({ id }) => api.ok('GET', `/v1/mails/${id}`)));
}

export const confirm = async ({ text }) => (await openTab(linkInMail(text))).save();
