export const MAX_BODY_BYTES = 256 * 1024;
export const MAX_NESTING = 32;
export const MAX_ID_LENGTH = 512;
export const MAX_URL_LENGTH = 2048;
