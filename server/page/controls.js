// The catalog's settings, in sections that can each be reset.

import { button, byId, element } from "./dom.js";
import { field } from "./fields.js";
import { onChange, setSettings, state } from "./state.js";

// A setting that no section names goes to the section for its group, so a new one needs no change here.
const sections = [
  { title: "Placement", open: true, names: ["fit", "focus", "margin", "rotate", "flip", "background"] },
  { title: "Tone", open: true, names: ["brightness", "contrast", "saturation", "gamma", "sharpen", "auto-levels"] },
  { title: "Inks and dots", open: true, names: ["look", "theme", "dither", "inks"] },
  { title: "Fine tuning", groups: ["picture", "ink"] },
  { title: "Byte layout", names: ["entry-mode"], groups: ["layout"] },
];

const sectionOf = ({ name, group }) =>
  sections.find(({ names }) => names?.includes(name)) ?? sections.find(({ groups }) => groups?.includes(group)) ?? sections.at(-1);

function row(setting) {
  const { made, show } = field(setting, (value) => setSettings({ [setting.name]: value }));
  onChange(() => show(state.settings[setting.name] ?? ""));
  return made;
}

function section({ title, open = false, names = [] }, settings) {
  settings.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  const summary = element("summary", {}, element("h2", {}, title));
  const reset = button("Reset", () => {
    setSettings(Object.fromEntries(settings.map(({ name }) => [name, ""])));
    summary.focus();
  }, { className: "reset", hidden: true, "aria-label": `Reset ${title}` });
  onChange(() => (reset.hidden = !settings.some(({ name }) => name in state.settings)));
  return element("section", {}, element("details", { open }, summary, ...settings.map(row)), reset);
}

export function startControls(all) {
  const settings = all.filter(({ name }) => name !== "size"); // which the panel list offers
  byId("controls").append(...sections.map((each) => section(each, settings.filter((setting) => sectionOf(setting) === each))));
}
