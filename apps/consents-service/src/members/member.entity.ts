export const MEMBER_TABLES = [];
