/** The sentences and notices of an answer from a table's rows. */
export default {};
