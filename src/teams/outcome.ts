/** The HTTP response to an activity. */
export interface Outcome {
  status: number;
  body?: unknown;
}
