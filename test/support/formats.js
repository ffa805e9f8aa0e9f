import { CFB } from "@e965/xlsx";
import { zipSync } from "fflate";

const u16 = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const u32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const wide = (text) => Buffer.from(text, "utf16le");

function compoundOf(streams) {
  const file = CFB.utils.cfb_new();
  for (const [path, content] of Object.entries(streams)) CFB.utils.cfb_add(file, path, content, { unsafe: true });
  CFB.utils.cfb_gc(file);
  return Buffer.from(CFB.write(file, { type: "buffer" }));
}

/**
 * A Word 97 file as a quick save leaves it: each piece is `{ text, modifiers }`, and the pieces lie in the file in
 * reverse order. Text that Latin-1 can hold takes a byte a character.
 */
export function docOf(pieces, { version = 0xc1, flags = 0 } = {}) {
  const fib = Buffer.alloc(1024);
  const stored = pieces.map(({ text }) => (/[^\0-\xFF]/.test(text) ? wide(text) : Buffer.from(text, "latin1")));
  const positions = [0];
  let offset = stored.reduce((sum, { length }) => sum + length, fib.length);
  const lists = [...new Set(pieces.flatMap(({ modifiers }) => (modifiers ? [modifiers] : [])))];
  const descriptors = pieces.map(({ text, modifiers }, at) => {
    offset -= stored[at].length;
    positions.push(positions[at] + text.length);
    const place = stored[at].length === text.length ? offset * 2 + 0x40000000 : offset;
    return Buffer.concat([u16(0), u32(place), u16(modifiers ? lists.indexOf(modifiers) * 2 + 1 : 0)]);
  });
  const table = Buffer.concat([Buffer.from(Uint32Array.from(positions).buffer), ...descriptors]);
  const listed = lists.flatMap((list) => [Buffer.of(1), u16(list.length), Buffer.from(list)]);
  const clx = Buffer.concat([...listed, Buffer.of(2), u32(table.length), table]);
  u16(0xa5ec, version, 0, 0, 0, flags).copy(fib);
  fib.writeUInt32LE(positions.at(-1), 0x4c);
  fib.writeUInt32LE(clx.length, 0x1a6);
  return compoundOf({ WordDocument: Buffer.concat([fib, ...stored.reverse()]), "0Table": clx });
}

export const MODIFIERS = {
  struck: [0x37, 0x08, 1],
  deleted: [0x00, 0x08, 1],
  heading: [0x40, 0x26, 0],
  rowEnd: [0x17, 0x24, 1],
};

/** The streams of a message or an attachment. A property is text, bytes or a number, under its id in hexadecimal. */
function propertiesOf(folder, headerBytes, properties, streams) {
  const numbers = [];
  for (const [id, value] of Object.entries(properties)) {
    if (typeof value === "number") numbers.push(u16(3, parseInt(id, 16)), u32(6, value, 0));
    else if (typeof value === "string") streams[`${folder}__substg1.0_${id}001F`] = wide(value);
    else streams[`${folder}__substg1.0_${id.length > 4 ? id : `${id}0102`}`] = value;
  }
  streams[`${folder}__properties_version1.0`] = Buffer.concat([Buffer.alloc(headerBytes), ...numbers]);
}

function messageOf(folder, { properties, recipients = [], attachments = [] }, streams) {
  const numbered = (kind, at) => `${folder}__${kind}_version1.0_#${at.toString(16).padStart(8, "0")}/`;
  propertiesOf(folder, folder ? 24 : 32, properties, streams);
  recipients.forEach((recipient, at) => propertiesOf(numbered("recip", at), 8, recipient, streams));
  attachments.forEach(({ message, ...own }, at) => {
    propertiesOf(numbered("attach", at), 8, own, streams);
    if (message) messageOf(`${numbered("attach", at)}__substg1.0_3701000D/`, message, streams);
  });
  return streams;
}

/** An Outlook message. An attachment with a `message` is an embedded one. */
export const msgOf = (message) =>
  compoundOf(messageOf("", message, { "__nameid_version1.0/__substg1.0_00020102": Buffer.alloc(16) }));

/** RTF as a message holds it when it is not compressed. */
export const storedRtf = (rtf) =>
  Buffer.concat([u32(rtf.length + 12, rtf.length, 0x414c454d, 0), Buffer.from(rtf, "latin1")]);

/** OpenDocument text. `parts` are further files in it. */
export function odtOf(body, styles = "", parts = {}) {
  const content = `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:text>${body}</office:text></office:body></office:document-content>`;
  const all = {
    mimetype: "application/vnd.oasis.opendocument.text",
    "content.xml": content,
    "META-INF/manifest.xml": "<manifest/>",
    ...parts,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(all).map(([path, part]) => [path, Buffer.from(part)]))));
}

const clock = (seconds) => `${new Date(seconds * 1000).toISOString().slice(11, 19)}.000`;

/** A transcript as Teams writes it, from cues `[start, end, text]`. */
export const vttOf = (cues) =>
  [
    "WEBVTT",
    ...cues.map(([start, end, text], at) => `3f2a/${at}-0\r\n${clock(start)} --> ${clock(end)}\r\n${text}`),
  ].join("\r\n\r\n");
