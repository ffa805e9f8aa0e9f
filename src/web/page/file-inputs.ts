import { byId, find } from "./dom.js";
import type { Attached } from "./outbox.js";

/** What browsers call a picture that is on the clipboard and in no file. */
const CLIPBOARD_PICTURE = "image.png";

/** Wires the ways to give files: the two buttons, and a paste or a drop anywhere on the page. */
export function onFiles(attach: (files: Attached[]) => void): void {
  const add = (files: File[]) => attach(files.map((file) => ({ file })));
  const picker = find("picker", HTMLInputElement);
  for (const id of ["pick", "attach"]) byId(id).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    add([...(picker.files ?? [])]);
    picker.value = "";
  });

  document.addEventListener("paste", (event) => {
    if (event.target instanceof Element && event.target.closest("dialog")) return;
    const files = [...(event.clipboardData?.files ?? [])];
    // Word and Excel put a picture of the copied text beside the text.
    const isText = event.clipboardData?.getData("text/plain") && files.every(({ name }) => name === CLIPBOARD_PICTURE);
    if (files.length === 0 || isText) return;
    event.preventDefault();
    attach(
      files.map((file) => (file.name === CLIPBOARD_PICTURE ? { file: screenshotOf(file), pasted: true } : { file })),
    );
  });

  // Each element that a drag crosses reports its own enter and leave.
  let depth = 0;
  const onDrag = (type: "dragenter" | "dragover" | "dragleave" | "drop", nextDepth: () => number) => {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      depth = nextDepth();
      byId("drop").hidden = depth <= 0;
      if (type === "drop") add([...event.dataTransfer.files]);
    });
  };
  onDrag("dragenter", () => depth + 1);
  onDrag("dragover", () => depth);
  onDrag("dragleave", () => Math.max(depth - 1, 0));
  onDrag("drop", () => 0);
}

/** A paste has no name of its own, and must not replace an earlier one. */
function screenshotOf(picture: File): File {
  const name = `screenshot-${new Date().toISOString().slice(0, 10)}-${crypto.randomUUID().slice(0, 6)}.png`;
  return new File([picture], name, { type: picture.type });
}
