// Keeps what has been typed into a form until it is sent, through a reload or a visit to another page.
// It lasts as long as the tab, and never holds a password.
const KEPT = "input:not([type=hidden], [type=password], [type=file]), select, textarea";

const isToggle = (field) => field.type === "checkbox" || field.type === "radio";
const valueOf = (field) => (isToggle(field) ? field.checked : field.value);

function defaultOf(field) {
  if (field.options) return ([...field.options].find((option) => option.defaultSelected) ?? field.options[0])?.value;
  return isToggle(field) ? field.defaultChecked : field.defaultValue;
}

const keyOf = (form) => ["draft", document.body.dataset.user, location.pathname, form.getAttribute("action"), form.getAttribute("id"), form.dataset.of].join(" ");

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

// Only what differs is kept, so that a draft never undoes someone else's change to another field.
addEventListener("input", ({ target: { form } }) => {
  if (form?.getAttribute("method") !== "post" || form.matches(".login")) return;
  const typed = fieldsOf(form).filter(([, field]) => valueOf(field) !== defaultOf(field));
  sessionStorage.setItem(keyOf(form), JSON.stringify(typed.map(([key, field]) => [key, valueOf(field)])));
});

function restore(form) {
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
