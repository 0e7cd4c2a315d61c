// Keeps what has been typed into a form until it is sent, through a reload or a visit to another page.
// It lasts as long as the tab, and never holds a password.
const KEPT = "input:not([type=hidden], [type=password], [type=file]), select, textarea";

const isToggle = (field) => field.type === "checkbox" || field.type === "radio";
const valueOf = (field) => (isToggle(field) ? field.checked : field.value);

function defaultOf(field) {
  if (field.options) return ([...field.options].find((option) => option.defaultSelected) ?? field.options[0])?.value;
  return isToggle(field) ? field.defaultChecked : field.defaultValue;
}

const CARRIED = "*";
const keyOf = (form, of = form.dataset.of) => ["draft", document.body.dataset.user, location.pathname, form.getAttribute("action"), form.getAttribute("id"), of].join(" ");

function fieldsOf(form) {
  const seen = new Map();
  return [...form.querySelectorAll(KEPT)].map((field) => {
    seen.set(field.name, (seen.get(field.name) ?? 0) + 1);
    return [field.name + " " + (isToggle(field) ? field.value : seen.get(field.name)), field];
  });
}

export const hasTyped = (part) =>
  [...part.querySelectorAll(KEPT)].some((field) => valueOf(field) !== defaultOf(field)) ||
  [...part.querySelectorAll("[type=password], [type=file]")].some((field) => field.value);

export const forgetDraft = (form) => sessionStorage.removeItem(keyOf(form));
export const forgetAllDrafts = () => sessionStorage.clear();

// To the same form on the next page, whatever it is then about.
export function carryDraft(form) {
  sessionStorage.setItem(keyOf(form, CARRIED), sessionStorage.getItem(keyOf(form)) ?? "[]");
  forgetDraft(form);
}

// Those of the same form that it does not show now, each with its values and a way to drop it.
export const hiddenDrafts = (form) =>
  Object.keys(sessionStorage)
    .filter((key) => key.startsWith(keyOf(form, "")) && key !== keyOf(form))
    .map((key) => ({ values: JSON.parse(sessionStorage.getItem(key)).map(([, value]) => value), drop: () => sessionStorage.removeItem(key) }))
    .filter((draft) => draft.values.length);

// Only what differs is kept, so that a draft never undoes someone else's change to another field.
function keep({ target: { form } }) {
  if (form?.getAttribute("method") !== "post" || form.matches(".login")) return;
  const typed = fieldsOf(form).filter(([, field]) => valueOf(field) !== defaultOf(field));
  sessionStorage.setItem(keyOf(form), JSON.stringify(typed.map(([key, field]) => [key, valueOf(field)])));
}
addEventListener("input", keep);
addEventListener("change", keep);

function restore(form) {
  const carried = sessionStorage.getItem(keyOf(form, CARRIED));
  sessionStorage.removeItem(keyOf(form, CARRIED));
  if (carried && carried !== "[]") sessionStorage.setItem(keyOf(form), carried);
  const draft = new Map(JSON.parse(sessionStorage.getItem(keyOf(form))));
  const typed = fieldsOf(form).filter(([key, field]) => draft.has(key) && draft.get(key) !== defaultOf(field));
  if (!typed.length || form.querySelector(".draft")) return;
  for (const [key, field] of typed) {
    field[isToggle(field) ? "checked" : "value"] = draft.get(key);
    field.closest("details")?.toggleAttribute("open", true);
  }
  const note = Object.assign(document.createElement("p"), { className: "draft wide", textContent: "This form holds what you typed and have not sent. " });
  note.append(Object.assign(document.createElement("button"), { type: "button", className: "small", textContent: "Discard it" }));
  note.lastChild.addEventListener("click", () => {
    forgetDraft(form);
    form.reset();
    note.remove();
  });
  form.prepend(note);
}

const restoreAll = () => document.querySelectorAll("main form[method=post]").forEach(restore);
document.addEventListener("serai:shown", restoreAll);
restoreAll();
