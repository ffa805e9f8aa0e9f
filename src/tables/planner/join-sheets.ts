export { withJoinedSheets } from "../store/joined/with-joined-sheets.js";
