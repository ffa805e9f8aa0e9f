/** Connecting a chat model. */
export default {};
