export const DAY_MS = 24 * 60 * 60_000;

/** "2024-03-31", in the server's time zone. */
export const dayOf = (time: number) => new Date(time).toLocaleDateString("sv");
