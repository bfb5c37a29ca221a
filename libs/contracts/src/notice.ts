export type NoticeSubjects = object;
