export { previewNotice } from './preview';
export type * from './types';
