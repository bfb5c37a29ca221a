export const CONNECTOR_TABLES = [];
