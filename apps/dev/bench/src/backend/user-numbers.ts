export const USERS = 5000;

/** Spreads consecutive requests over all users. The factor is a prime that divides no number of users here. */
export const userNumber = (n: number, users: number = USERS): number => (n * 7919) % users;
