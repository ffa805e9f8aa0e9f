/** What an answer from a table says about the rows behind it. */
export default {};
