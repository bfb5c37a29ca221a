import type { LinkPages } from '../api/types';
import { draftOf, patchOf } from './pages-draft';

test('saving keeps the listed purposes, whatever their IDs hold', () => {
  const purposes_id = ['product news', 'offers,sales'];
  expect(patchOf(draftOf({ purposes_id } as LinkPages))).toMatchObject({ purposes_id });
});
