// The viewer shows a page without this. It adds the jump to the cited words, the page box, the zoom and the keys.

/** Times the fitting width. A press goes to the third. */
const ZOOMS = [1, 1.5, 2.2, 3.2];
const PRESSED_ZOOM = 2.2;

const main = document.querySelector("main");
const drawn = document.querySelector<HTMLElement>(".drawn");
const pageBox = document.querySelector("input");
const kept = new URLSearchParams(location.hash.slice(1));
let zoom = 1;

/** Another page opens as this one is: as large, and as far to the side. A fragment holds that, and is never sent. */
function stateOf(): string {
  return zoom === 1
    ? ""
    : new URLSearchParams({ zoom: `${zoom}`, left: `${Math.round(main?.scrollLeft ?? 0)}` }).toString();
}

function keepState(): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>("a[rel], #to-quote")) link.hash = stateOf();
}

function goTo(page: number | string): void {
  if (Number(page) === Number(pageBox?.defaultValue)) return;
  const url = new URL(location.href);
  url.searchParams.set("page", `${Number(page)}`);
  url.hash = stateOf();
  location.assign(url);
}

/** The point of the page that is at `x` and `y` in the window stays there. */
function zoomTo(wanted: number, x = innerWidth / 2, y = innerHeight / 2): void {
  if (!drawn || !main) return;
  const before = drawn.getBoundingClientRect();
  zoom = wanted;
  drawn.style.setProperty("--zoom", `${zoom}`);
  drawn.classList.toggle("zoomed", zoom > 1);
  const after = drawn.getBoundingClientRect();
  const scale = after.width / before.width;
  main.scrollBy(after.left + (x - before.left) * scale - x, after.top + (y - before.top) * scale - y);
  document.getElementById("zoom-out")?.setAttribute("aria-disabled", `${zoom === ZOOMS[0]}`);
  document.getElementById("zoom-in")?.setAttribute("aria-disabled", `${zoom === ZOOMS.at(-1)}`);
  history.replaceState(null, "", `${location.pathname}${location.search}${zoom > 1 ? `#zoom=${zoom}` : ""}`);
  keepState();
}

const zoomBy = (steps: number) => zoomTo(ZOOMS[ZOOMS.indexOf(zoom) + steps] ?? zoom);

/** The deciding words, or else the marks. A header can be far above its row, so of marks that are apart the last wins. */
function showCited(): void {
  const marks = [...document.querySelectorAll(".sheet :is(rect, mark)")];
  const boxes = marks.map((mark) => mark.getBoundingClientRect());
  const lastApart = boxes.findLastIndex((box, at) => box.top - (boxes[at - 1]?.bottom ?? box.top) > 2 * box.height);
  const target = document.querySelector(".sheet .deciding") ?? marks[Math.max(lastApart, 0)];
  target?.scrollIntoView({ block: "center", inline: zoom > 1 ? "center" : "nearest" });
}

/** An arrow key scrolls what has more to show that way. It turns the page only at the edge, and not when held down. */
function onArrow({ key, repeat }: KeyboardEvent): void {
  const scroller = document.activeElement?.closest(".table") ?? main;
  const isOnward = (key === "ArrowRight") !== (document.dir === "rtl");
  const [room, gone] = [
    (scroller?.scrollWidth ?? 0) - (scroller?.clientWidth ?? 0),
    Math.abs(scroller?.scrollLeft ?? 0),
  ];
  if (room > 1 && (repeat || (isOnward ? room - gone : gone) > 1)) return;
  document.querySelector<HTMLElement>(`a[rel=${isOnward ? "next" : "prev"}]`)?.click();
}

const KEYS: Record<string, (() => void) | undefined> = {
  ...(drawn && { "+": () => zoomBy(1), "=": () => zoomBy(1), "-": () => zoomBy(-1), "0": () => zoomTo(1) }),
  ...(pageBox && { g: () => pageBox.focus(), Home: () => goTo(1), End: () => goTo(pageBox.max) }),
};

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.metaKey || event.ctrlKey) return;
  if (event.target === pageBox) {
    if (event.key !== "Escape") return;
    pageBox?.form?.reset();
    main?.focus();
    return;
  }
  if (["ArrowLeft", "ArrowRight"].includes(event.key) && !event.shiftKey) onArrow(event);
  const act = KEYS[event.key];
  if (act) event.preventDefault();
  act?.();
});

pageBox?.addEventListener("focus", () => pageBox.select());
pageBox?.form?.addEventListener("submit", (event) => {
  event.preventDefault();
  goTo(pageBox.value);
});
// A phone's number pad may have no key for Enter.
pageBox?.addEventListener("blur", () => {
  if (!pageBox.checkValidity()) pageBox.value = pageBox.defaultValue;
  else if (document.hasFocus()) goTo(pageBox.value);
});
addEventListener("pageshow", () => pageBox?.form?.reset());
drawn?.addEventListener("click", ({ clientX, clientY }) => zoomTo(zoom > 1 ? 1 : PRESSED_ZOOM, clientX, clientY));
document.getElementById("zoom-in")?.addEventListener("click", () => zoomBy(1));
document.getElementById("zoom-out")?.addEventListener("click", () => zoomBy(-1));
main?.addEventListener("scroll", keepState, { passive: true });

zoomTo(ZOOMS.find((one) => one === Number(kept.get("zoom"))) ?? 1);
main?.scrollTo(Number(kept.get("left")) || 0, 0);
main?.focus({ preventScroll: true });
showCited();
