export type ImportSubjects = object;
