// The browser holds the file and posts it with every request, so the server has nothing to keep.

const byId = (id) => document.getElementById(id);
const result = byId("result");
let file = null;
let checked = []; // the supplied inputs behind the result on show, which a download must match
let running = null;

function tell(text, failed = false) {
  byId("status").textContent = text && text[0].toUpperCase() + text.slice(1);
  byId("status").className = failed ? "error" : "";
}

const phrase = (name) => byId(`say-${name}`).textContent;
const filledFields = () => [...result.querySelectorAll("[data-quantity]")].filter((field) => field.value.trim());

async function ask(url, options) {
  const response = await fetch(url, options).catch((error) => {
    throw error.name === "AbortError" ? error : new Error(phrase("offline"));
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

function post(product, supplied, signal) {
  const body = new FormData();
  body.append("file", file);
  body.append("supplied", JSON.stringify(supplied));
  return ask(`page/${product}?lang=${document.documentElement.lang}`, { method: "POST", body, signal });
}

async function attempt(waiting, work) {
  tell(phrase(waiting));
  try {
    await work();
    tell("");
  } catch (error) {
    if (error.name !== "AbortError") tell(error.message, true);
  }
}

function check({ focus = true } = {}) {
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  const fields = filledFields();
  const supplied = fields.map(({ dataset, value }) => ({ subject: dataset.subject, quantity: dataset.quantity, text: value }));
  return attempt("checking", async () => {
    const view = await (await post("view", supplied, signal)).text();
    const labels = fields.map((field) => field.closest("label"));
    result.innerHTML = view;
    checked = supplied;
    keepSupplied(labels);
    document.body.classList.add("has-result");
    showFirstFinding();
    if (focus) result.focus();
  });
}

// An input that was given is no longer asked for, but it must stay in the form to be changed or cleared.
function keepSupplied(labels) {
  if (!labels.length) return;
  byId("supplied").append(...labels);
  byId("supplied").hidden = byId("supply").hidden = false;
  byId("supply").open = true;
}

function showFirstFinding() {
  const link = result.querySelector(".card a");
  if (link) centre(byId(link.hash.slice(1)));
}

function centre(line) {
  const source = byId("source");
  source.scrollTop += line.getBoundingClientRect().top - source.getBoundingClientRect().top - source.clientHeight / 3;
}

async function take(chosen) {
  running?.abort();
  result.replaceChildren();
  if (chosen.size > Number(byId("file").dataset.limit)) return tell(phrase("too-large"), true);
  try {
    // A copy, since a browser refuses to send a file that was saved again after it was chosen.
    file = new File([await chosen.arrayBuffer()], chosen.name);
  } catch {
    return tell(phrase("unreadable"), true);
  }
  return check();
}

function download({ download: product, suffix }) {
  const name = file.name.replace(/\.[^.]*$/, "") + suffix;
  return attempt("preparing", async () => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await (await post(product, checked)).blob());
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
}

function speak(lang) {
  document.documentElement.lang = lang;
  history.replaceState(null, "", `?lang=${lang}`);
  for (const element of document.querySelectorAll("[data-ru]")) element.textContent = element.dataset[lang];
  for (const button of document.querySelectorAll(".languages button")) {
    button.setAttribute("aria-pressed", button.value === lang);
  }
  if (result.hasChildNodes()) check({ focus: false });
}

function follow(link) {
  const target = byId(link.hash.slice(1));
  const inText = byId("source").contains(target);
  if (inText) centre(target);
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: inText ? "nearest" : "center" });
}

byId("choose").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", async ({ target }) => {
  const [chosen] = target.files;
  if (chosen) await take(chosen);
  target.value = ""; // so that the same file can be chosen again once it is corrected
});
byId("open-sample").addEventListener("click", async () => {
  const name = byId("sample").value;
  try {
    await take(new File([await (await ask(`samples/${encodeURIComponent(name)}`)).blob()], name));
  } catch (error) {
    tell(error.message, true);
  }
});
for (const button of document.querySelectorAll(".languages button")) {
  button.addEventListener("click", () => speak(button.value));
}

result.addEventListener("submit", (event) => {
  event.preventDefault();
  check();
});
result.addEventListener("click", (event) => {
  const control = event.target.closest("[data-download], a[href^='#']");
  if (!control) return;
  event.preventDefault();
  if (control.dataset.download) download(control.dataset);
  else follow(control);
});

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", type === "dragover");
    if (type === "drop" && event.dataTransfer.files.length) take(event.dataTransfer.files[0]);
  });
}
