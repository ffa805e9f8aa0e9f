import { stringFrom, type LoadedPage } from "../pdfium.js";

/** The kinds of field, by PDFium's numbers. */
const [CHECK_BOX, RADIO_BUTTON, COMBO_BOX, LIST_BOX, TEXT_FIELD] = [2, 3, 4, 5, 6];
/** The flag of a password field. */
const PASSWORD = 0x2000;

/** What a form's field shows. A password is left out. */
export function valueOf({ api, direct, form }: LoadedPage, annotation: number): string {
  const kind = form ? direct.FPDFAnnot_GetFormFieldType(form, annotation) : 0;
  if (kind === CHECK_BOX || kind === RADIO_BUTTON) return direct.FPDFAnnot_IsChecked(form, annotation) ? "☒" : "☐";
  if (![COMBO_BOX, LIST_BOX, TEXT_FIELD].includes(kind)) return "";
  if (kind === TEXT_FIELD && direct.FPDFAnnot_GetFormFieldFlags(form, annotation) & PASSWORD) return "";
  // A choice stores a code and shows a label.
  const chosen = Array.from(
    { length: kind === TEXT_FIELD ? 0 : direct.FPDFAnnot_GetOptionCount(form, annotation) },
    (_, at) => at,
  )
    .filter((at) => direct.FPDFAnnot_IsOptionSelected(form, annotation, at))
    .map((at) => stringFrom(api, (to, room) => direct.FPDFAnnot_GetOptionLabel(form, annotation, at, to, room)));
  return (
    chosen.join(", ") || stringFrom(api, (to, room) => direct.FPDFAnnot_GetFormFieldValue(form, annotation, to, room))
  );
}
