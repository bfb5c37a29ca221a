export type MemberSubjects = object;
