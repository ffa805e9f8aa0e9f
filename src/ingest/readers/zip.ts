import { DocentError } from "../../core/errors.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { allowanceOf } from "../read/limits.js";
import { innerPages, type ContainerReader } from "./archive/inner-files.js";
import { listZip } from "./archive/zip-file.js";

/** What systems and programs leave in a folder, and nobody meant to send. */
const LITTER = /(^|\/)(__MACOSX\/|\.git\/|\.DS_Store$|\._[^/]*$|~\$[^/]*$|Thumbs\.db$|desktop\.ini$)/i;

export const readZip: ContainerReader = async (request, readInner) => {
  const allowance = allowanceOf(request);
  const files = (await listZip(request.content)).filter(({ path }) => !LITTER.test(path));
  if (files.length === 0) throw new DocentError("file", "It is a ZIP with no files in it. Pack it again and add that.");
  allowance.takeFiles(files.length);
  // A file over the limit is never unpacked.
  allowance.takeBytes(files.reduce((sum, { size }) => sum + (size > MAX_FILE_BYTES ? 0 : size), 0));
  const notices: string[] = [];
  return { totalPages: 0, pages: innerPages(files, { ...request, allowance, readInner }, notices), notices };
};
