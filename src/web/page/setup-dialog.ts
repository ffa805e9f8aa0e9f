import { make } from "./dom.js";
import type { WireChoice, WireSetup } from "./setup-wire.js";

const PROVIDERS = { openai: "OpenAI", azure: "Azure OpenAI", ollama: "Ollama", other: "" };
const EXAMPLES: Record<string, string | undefined> = {
  azure: "https://NAME.openai.azure.com",
  other: "http://127.0.0.1:8080/v1",
};

/** Rejects with the server's words, or with none if it did not answer. */
export async function callSetup<T>(path: string, body?: object): Promise<T> {
  const init = body && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`/chat/setup${path}`, init).catch(() => undefined);
  const json = (await response?.json().catch(() => undefined)) as (T & { error?: string }) | undefined;
  if (!response?.ok || !json) throw new Error(json?.error ?? "");
  return json;
}

/** Shows the dialog. It is made anew each time and removed when it closes, so no typed key stays in the page. */
export function openSetup(setup: WireSetup, onChange: (setup: WireSetup) => void): void {
  const { saved, usualAddresses } = setup;
  const say = (name: string) => setup.words[name] ?? "";
  const input = (id: string, more = {}) =>
    make("input", { id, dir: "ltr", autocomplete: "off", autocapitalize: "off", spellcheck: "false", ...more });
  const field = (label: string, control: HTMLElement, ...more: HTMLElement[]) =>
    make("div", { class: "field" }, make("label", { for: control.id }, label), make("div", {}, control, ...more));
  const button = (name: string, more = {}) => make("button", { class: "button", type: "button", ...more }, say(name));

  const radios = Object.keys(PROVIDERS).map((value) => make("input", { type: "radio", name: "provider", value }));
  const choices = Object.values(PROVIDERS).map((name, at) =>
    make("label", {}, radios[at] ?? "", name || say("setupOther")),
  );
  const [address, key, model] = [
    input("setup-address"),
    input("setup-key", { type: "password" }),
    input("setup-model"),
  ];
  const [list, disconnect, close] = [button("setupList"), button("setupDisconnect"), button("setupClose")];
  const connect = button("setupConnect", { class: "button primary", type: "submit" });
  const models = make("select", { size: "5", dir: "ltr", "aria-label": say("setupList"), hidden: "" });
  const [addressField, modelField] = [field(say("setupAddress"), address), field("", model, list)];
  const fields = make(
    "div",
    { class: "fields" },
    make("fieldset", {}, make("legend", {}, say("setupWhere")), ...choices),
    addressField,
    field(say("setupKey"), key),
    modelField,
    models,
    make("p", { class: "quiet" }, say("setupPrivacy")),
  );
  const [lead, status, alert] = [make("p"), make("p", { role: "status" }), make("p", { role: "alert" })];
  const form = make("form", {}, fields, status, alert, make("div", { class: "buttons" }, disconnect, close, connect));
  const title = make("h2", { id: "setup-title" }, say("setupTitle"));
  const attributes = { class: "setup", lang: setup.language, dir: setup.direction, "aria-labelledby": title.id };
  const dialog = make("dialog", attributes, title, lead, form);
  let isBusy = false;

  const provider = () => radios.find(({ checked }) => checked)?.value ?? "";
  const choice = (): WireChoice => ({
    provider: provider(),
    address: address.value,
    key: key.value,
    model: model.value,
  });

  /** A key and a list belong to one address. */
  function onAddress(): void {
    const isKept = saved?.hasKey && saved.address === address.value.trim();
    const isOptional = provider() === "ollama" || provider() === "other";
    key.value = "";
    key.placeholder = isKept ? say("setupKeyKept") : isOptional ? say("setupKeyOptional") : "";
    models.hidden = true;
  }

  function onProvider(): void {
    const own = saved?.provider === provider() ? saved : undefined;
    address.value = own?.address ?? usualAddresses[provider()] ?? "";
    address.placeholder = EXAMPLES[provider()] ?? "";
    addressField.hidden = provider() === "openai" && address.value === usualAddresses.openai;
    model.value = own?.model ?? "";
    modelField.querySelector("label")?.replaceChildren(say(provider() === "azure" ? "setupDeployment" : "setupModel"));
    onAddress();
  }

  /** With `isDone`, only the outcome and the way out are left. */
  function showState({ inUse, notes, isFixed, saved: kept }: WireSetup, isDone: boolean): void {
    lead.textContent = inUse ?? say(isDone ? "setupDisconnected" : "setupOffer");
    status.textContent = notes.join(" ");
    fields.hidden = connect.hidden = isDone || isFixed;
    disconnect.hidden = isDone || !kept;
  }

  /** The controls stay enabled meanwhile, since a disabled one would lose the focus. */
  async function run(doing: string, work: () => Promise<void>): Promise<void> {
    if (isBusy) return;
    [isBusy, form.ariaBusy, status.textContent, alert.textContent] = [true, "true", say(doing), ""];
    await work().catch((error: unknown) => {
      status.textContent = "";
      alert.textContent = (error instanceof Error && error.message) || say("setupOffline");
    });
    [isBusy, form.ariaBusy] = [false, null];
    // In a low window, the list or a message pushes the buttons out of sight.
    dialog.scrollTop = dialog.scrollHeight;
  }

  async function listModels(): Promise<void> {
    const asked = choice();
    const { models: names } = await callSetup<{ models: string[] }>("/models", { ...asked, model: undefined });
    status.textContent = names.length > 0 ? "" : say("setupNoList");
    if (asked.address !== address.value) return;
    models.replaceChildren(...names.map((name) => new Option(name, name, false, name === model.value)));
    Object.assign(models, { hidden: names.length === 0, size: Math.min(Math.max(names.length, 2), 5) });
    if (names.length === 1) model.value = models.value = names[0] ?? "";
    (names.length > 0 ? models : model).focus();
  }

  async function change(path: string, body: object): Promise<void> {
    const changed = await callSetup<WireSetup>(path, body);
    key.value = "";
    onChange(changed);
    showState(changed, true);
    close.focus();
  }

  for (const radio of radios) {
    radio.checked = radio.value === (saved?.provider ?? "openai");
    radio.addEventListener("change", () => {
      if (!isBusy) status.textContent = alert.textContent = "";
      onProvider();
    });
  }
  address.addEventListener("input", onAddress);
  models.addEventListener("change", () => (model.value = models.value));
  list.addEventListener("click", () => void run("setupListing", listModels));
  disconnect.addEventListener("click", () => void run("", () => change("/disconnect", {})));
  close.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    void (model.value.trim() ? run("setupTrying", () => change("", choice())) : run("setupListing", listModels));
  });
  onProvider();
  showState(setup, false);
  close.setAttribute("aria-describedby", (lead.id = "setup-lead"));
  document.body.append(dialog);
  dialog.showModal();
  radios.find(({ checked }) => checked)?.focus();
}
