/** How the check marks a generated answer, and the viewer in which a reader checks it. */
export default {
  unconfirmedMark: "(unconfirmed)",
  leftOutMark: "(left out)",
  unconfirmedMeans: "What is marked {mark} could not be confirmed in the files. Check it before you rely on it.",
  goToPage: "Go to page",
  zoomIn: "Zoom in",
  zoomOut: "Zoom out",
};
