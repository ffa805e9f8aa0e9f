import { add } from "./commands/add.js";
import { askCommand } from "./commands/ask.js";
import { doctor } from "./commands/doctor.js";
import { enrichCommand } from "./commands/enrich.js";
import { evalCommand } from "./commands/eval.js";
import { exportCommand } from "./commands/export.js";
import { feedback } from "./commands/feedback.js";
import { importCommand } from "./commands/import.js";
import { list } from "./commands/list.js";
import { mapCommand } from "./commands/map.js";
import { models } from "./commands/models.js";
import { packageApp } from "./commands/package.js";
import { reindex } from "./commands/reindex.js";
import { removeCommand } from "./commands/remove.js";
import { searchCommand } from "./commands/search.js";
import { serve } from "./commands/serve.js";
import { setup } from "./commands/setup.js";
import { show } from "./commands/show.js";
import { table } from "./commands/table.js";
import { tables } from "./commands/tables.js";
import { eraseUser, exportUser } from "./commands/user.js";
import { worker } from "./commands/worker.js";

/** Every command, under its heading in the help. */
export const GROUPS = {
  "The bot": {
    serve,
    setup,
    package: packageApp,
    feedback,
    "export-user": exportUser,
    "erase-user": eraseUser,
  },
  Files: { add, list, remove: removeCommand, show, reindex, worker },
  Questions: { ask: askCommand, search: searchCommand, eval: evalCommand },
  Tables: { tables, table, enrich: enrichCommand, map: mapCommand },
  Operating: { doctor, export: exportCommand, import: importCommand, models },
};
