export const NOTICE_TABLES = [];
