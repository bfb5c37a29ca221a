export const SUPPRESSION_TABLES = [];
