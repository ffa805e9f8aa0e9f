import { decodeText } from "../../decode.js";
import { streamsOf } from "../compound-file.js";

/** The streams in which programs keep a whole file: Office, LibreOffice and Acrobat. */
const WHOLE_FILE = ["package", "package_stream", "contents"];
/** The streams of older Office files, whose container is the file itself, with the ending that it would have. */
const OWN_FORMAT = new Map(
  Object.entries({ workbook: "xls", book: "xls", worddocument: "doc", "powerpoint document": "ppt" }),
);
const PACKAGED = "\x01ole10native";

/** A file inside an OLE object, with its own name or ending where the object tells it. */
export interface HeldFile {
  content: Uint8Array;
  name?: string;
  ending?: string;
}

/**
 * Any file that was dragged in. After a size and a flag come its name and its path, four bytes, a temporary path after
 * its length, and the file after its length.
 */
function unpackaged(stream: Buffer): HeldFile {
  const nameEnd = stream.indexOf(0, 6);
  const temporary = stream.indexOf(0, nameEnd + 1) + 5;
  const sized = temporary + 4 + stream.readUInt32LE(temporary);
  const content = stream.subarray(sized + 4, sized + 4 + stream.readUInt32LE(sized));
  // The name is a caption that can be changed, while the path keeps the file's ending.
  const path = stream.subarray(nameEnd + 1, temporary - 5);
  return {
    content,
    name: decodeText(path.length > 0 ? path : stream.subarray(6, nameEnd))
      .split("\\")
      .at(-1),
  };
}

/** The file in an OLE object. One that holds only a program's own data, or is damaged, gives none. */
export function fileInObject(object: Buffer): HeldFile | undefined {
  try {
    const streams = new Map([...streamsOf(object)].map(([path, bytes]) => [path.toLowerCase(), bytes]));
    const names = [...streams.keys()];
    const stream = (name: string) => streams.get(name) ?? Buffer.alloc(0);
    const ending = names.map((name) => OWN_FORMAT.get(name)).find((known) => known !== undefined);
    if (ending) return { content: object, ending };
    if (names.includes(PACKAGED)) return unpackaged(stream(PACKAGED));
    const content = WHOLE_FILE.map(stream).find((bytes) =>
      ["PK\x03\x04", "%PDF"].includes(bytes.toString("latin1", 0, 4)),
    );
    return content && { content };
  } catch {
    return undefined;
  }
}
