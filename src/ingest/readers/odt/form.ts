import { childrenOf, type Element } from "../markup.js";

/** What a form's control shows. */
export function controlText(control: Element | undefined): string {
  const {
    ":label": label = "",
    ":current-state": state,
    ":current-selected": selected,
    ":current-value": value,
  } = control?.attributes ?? {};
  if (control?.name === "checkbox" || control?.name === "radio")
    return `${state === "checked" || selected === "true" ? "☒" : "☐"} ${label} `;
  return (
    value ??
    childrenOf(control, "option").find(({ attributes }) => attributes[":current-selected"] === "true")?.attributes[
      ":label"
    ] ??
    label
  );
}

/** One of Word's older form fields, as LibreOffice keeps it. */
export function fieldmarkText(mark: Element): string {
  const values = (name: string) =>
    childrenOf(mark).flatMap(({ attributes }) => (attributes[":name"] === name ? (attributes[":value"] ?? "") : []));
  if (mark.attributes[":type"]?.endsWith("FORMCHECKBOX")) return values("Checkbox_Checked")[0] === "true" ? "☒ " : "☐ ";
  return values("Dropdown_ListEntry")[Number(values("Dropdown_Selected")[0] ?? 0)] ?? "";
}
