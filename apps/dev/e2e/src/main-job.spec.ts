import { newOrganization } from './support';
import { STORY, playMainJob } from './support/main-job';

test('a click on a consent link is stored and arrives as a webhook', async () => {
  expect(await playMainJob(await newOrganization())).toEqual(STORY);
});
