/** More would not fit a chat message. */
const MAX_NAMED_SLIDES = 10;

/** What a document can hold that Docent does not read, as one and as several. */
const KINDS = {
  recording: ["A video or sound recording", "videos or sound recordings"],
  ink: ["A piece of handwriting or ink", "pieces of handwriting or ink"],
  model: ["A 3D model", "3D models"],
  control: ["An ActiveX control, such as a check box,", "ActiveX controls, such as check boxes,"],
  addIn: ["The content of an add-in", "add-ins"],
  linked: ["A linked file or picture that is stored elsewhere", "linked files or pictures that are stored elsewhere"],
  chart: ["A chart that was saved without its figures", "charts that were saved without their figures"],
  equation: [
    "An equation of the older Equation Editor or MathType",
    "equations of the older Equation Editor or MathType",
  ],
  drawing: ["An embedded Visio drawing", "embedded Visio drawings"],
  object: ["An embedded object of another program", "embedded objects of other programs"],
  missing: ["A chart, picture or other part that is missing from the file", "parts that are missing from the file"],
} as const;

export type UnreadKind = keyof typeof KINDS;

/** Counts what was passed over, so that the sender gets one notice for each kind. */
export class Unread {
  private readonly found = new Map<UnreadKind, (number | undefined)[]>();

  add(kind: UnreadKind, slide?: number): void {
    const places = this.found.get(kind) ?? [];
    places.push(slide);
    this.found.set(kind, places);
  }

  notices(): string[] {
    return [...this.found].map(([kind, places]) => {
      const [one, several] = KINDS[kind];
      const slides = [...new Set(places)].filter((slide) => slide !== undefined);
      const more = slides.length > MAX_NAMED_SLIDES ? ` and ${slides.length - MAX_NAMED_SLIDES} more` : "";
      const where =
        slides.length > 0
          ? ` (slide${slides.length > 1 ? "s" : ""} ${slides.slice(0, MAX_NAMED_SLIDES).join(", ")}${more})`
          : "";
      return places.length === 1
        ? `${one} was not read${where}.`
        : `${places.length} ${several} were not read${where}.`;
    });
  }
}
