export type SuppressionSubjects = object;
