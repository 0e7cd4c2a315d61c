// The one way in which forms are sent. The page stays until the server has accepted a form, so a
// mistake, a question or an expired login loses nothing. Without scripts, the server shows pages instead.
import { carryDraft, forgetDraft, forgetAllDrafts, hiddenDrafts } from "./drafts.js";

export const BY_SCRIPT = { "X-Requested-With": "XMLHttpRequest" };
const UNAUTHORIZED = 401;
const UNCONFIRMED = 428;

let sending = false;
export const isSending = () => sending;
export const parse = (html) => new DOMParser().parseFromString(html, "text/html");

addEventListener("pageshow", () => (sending = false));
addEventListener("submit", async (event) => {
  const form = event.target;
  // A field can be called "action" or "method", so those are read as attributes.
  if (form.getAttribute("action") === "/logout") return forgetAllDrafts();
  if (form.getAttribute("method") !== "post" || form.matches(".login") || form.closest("dialog")) return;
  event.preventDefault();
  if (sending) return;
  sending = true;
  form.setAttribute("aria-busy", "true");
  let leaves = false;
  try {
    leaves = await submit(form, event.submitter);
  } catch {
    showMistake(form, "Serai did not answer. What you typed is still here. Look whether it was done before you send it again.");
  }
  sending = leaves;
  form.toggleAttribute("aria-busy", false);
});

// Returns whether the page is being left.
async function submit(form, button) {
  clearMistake();
  if (button?.hasAttribute("data-ends-drafts") && !(await dropsHiddenDrafts(form))) return false;
  const address = button?.getAttribute("formaction") ?? form.getAttribute("action");
  const data = new FormData(form, button);
  while (true) {
    const token = await freshToken() ?? await logInAgain();
    if (!token) return false;
    data.set("_csrf", token);
    const reply = await send(form, address, data);
    const page = parse(reply.responseText);
    if (reply.status === UNCONFIRMED) {
      const confirmation = await confirm(page.getElementById("page"));
      if (!confirmation) return false;
      data.set("confirmed", confirmation);
    } else if (reply.status >= 400 && reply.status !== UNAUTHORIZED) {
      const mistake = page.querySelector("[data-field]");
      showMistake(form, mistake?.textContent ?? `The server refused it, with the status ${reply.status}.`, mistake?.dataset.field);
      return false;
    } else if (reply.status !== UNAUTHORIZED) {
      (button?.hasAttribute("data-keeps-draft") ? carryDraft : forgetDraft)(form);
      return accept(reply.getResponseHeader("Location"), page);
    }
  }
}

// What was typed and then hidden, as by a correction of another row, may be a restriction.
async function dropsHiddenDrafts(form) {
  const drafts = hiddenDrafts(form);
  if (!drafts.length) return true;
  const question = document.getElementById("unsent").content.firstElementChild.cloneNode(true);
  question.querySelector("ul").append(...drafts.map((draft) => Object.assign(document.createElement("li"), { textContent: draft.values.join("; ") })));
  const agreed = await confirm(question);
  if (agreed) drafts.forEach((draft) => draft.drop());
  return Boolean(agreed);
}

function accept(address, page) {
  if (!address) {
    document.querySelector("main").replaceWith(page.querySelector("main"));
    document.dispatchEvent(new Event("serai:shown"));
    scrollTo(0, 0);
    return false;
  }
  // An address that differs only in its fragment would load nothing.
  const same = new URL(address, location).href.split("#")[0] === location.href.split("#")[0];
  location.assign(address);
  if (same && address.includes("#")) location.reload();
  return true;
}

// Asked first, so that a large upload is not sent in vain.
async function freshToken() {
  const reply = await fetch("/account/token", { headers: BY_SCRIPT });
  if (reply.status === UNAUTHORIZED) return null;
  if (!reply.ok) throw new Error(reply.statusText);
  return reply.text();
}

function send(form, address, data) {
  const request = new XMLHttpRequest();
  const isUpload = form.getAttribute("enctype") === "multipart/form-data";
  const stay = (event) => event.preventDefault();
  const progress = isUpload && [...data.values()].some((value) => value.name) ? showProgress(form, request) : null;
  if (progress) addEventListener("beforeunload", stay);
  return new Promise((resolve, reject) => {
    request.open("POST", address);
    Object.entries(BY_SCRIPT).forEach(([name, value]) => request.setRequestHeader(name, value));
    request.onload = () => resolve(request);
    request.onerror = reject;
    request.send(isUpload ? withTrueNames(data) : new URLSearchParams(data));
  }).finally(() => {
    progress?.remove();
    removeEventListener("beforeunload", stay);
  });
}

// A browser changes quotation marks and backslashes in a file's name, and sends no date.
function withTrueNames(data) {
  const sent = new FormData();
  for (const [field, value] of data) {
    if (typeof value === "string") sent.append(field, value);
    else if (value.name) sent.append(field, value, `*${value.lastModified}*${encodeURIComponent(value.webkitRelativePath || value.name)}`);
  }
  return sent;
}

function showProgress(form, request) {
  const line = form.appendChild(Object.assign(document.createElement("p"), { className: "sending wide", role: "status" }));
  const bar = line.appendChild(Object.assign(document.createElement("progress"), { ariaLabel: "Upload" }));
  const words = line.appendChild(new Text(" Sending…"));
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  request.upload.onprogress = ({ loaded, total }) => {
    Object.assign(bar, { max: total, value: loaded });
    words.data = loaded < total ? ` ${megabytes(loaded)} of ${megabytes(total)} MB sent` : " Sent. Serai is saving it…";
  };
  line.scrollIntoView({ block: "nearest" });
  return line;
}

function showMistake(form, message, name) {
  const named = [...form.elements].filter((each) => name && each.type !== "hidden" && (each.name === name || each.name.endsWith("." + name)));
  const field = named.find((each) => each.type !== "file" || each.files.length) ?? named[0];
  const note = Object.assign(document.createElement("span"), { id: "mistake", className: "notice bad lines wide", role: "alert", tabIndex: -1 });
  note.textContent = message.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase());
  if (field) {
    field.setAttribute("aria-invalid", "true");
    field.setAttribute("aria-describedby", note.id);
    (field.closest("label") ?? form).append(note);
    field.closest("details")?.toggleAttribute("open", true);
  } else {
    form.prepend(note);
  }
  (field ?? note).focus();
}

function clearMistake() {
  document.getElementById("mistake")?.remove();
  for (const field of document.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
}

// Resolves with the value that the dialog is closed with, which is empty if it is dismissed.
function ask(content, prepare) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  content.removeAttribute("id");
  dialog.append(content);
  dialog.ariaLabel = content.querySelector("h1").textContent;
  dialog.showModal();
  prepare(dialog);
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue);
  }));
}

function confirm(question) {
  return ask(question, (dialog) => dialog.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (!button) return;
    event.preventDefault();
    // The second click of a double click was not meant for this.
    if (event.detail < 2) dialog.close(button.value);
  }));
}

async function logInAgain() {
  const login = async (address, options) => parse(await (await fetch(address, options)).text()).querySelector("form.login");
  return ask(await login("/login?expired"), (dialog) => {
    // The institution's login opens in a tab of its own, so its end is only seen by asking.
    const look = () => freshToken().then((token) => token && dialog.close(token), () => {});
    const timer = setInterval(look, 2000);
    dialog.addEventListener("close", () => clearInterval(timer));
    dialog.addEventListener("click", (event) => event.target.closest("a")?.setAttribute("target", "_blank"));
    dialog.addEventListener("submit", async (event) => {
      event.preventDefault();
      const again = await login("/login", { method: "POST", body: new URLSearchParams(new FormData(event.target)) });
      if (again) dialog.replaceChildren(again);
      look();
    });
  });
}
