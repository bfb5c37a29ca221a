export type ConnectorSubjects = object;
