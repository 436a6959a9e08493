// Three conveniences. The page reads in full without them.

// A link to a folded claim opens it.
function reveal(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (!target) return;
  for (let box = target.closest("details"); box; box = box.parentElement.closest("details")) {
    box.open = true;
  }
  target.scrollIntoView();
}
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link && !event.defaultPrevented) reveal(link.getAttribute("href"));
});
reveal(location.hash);

// Pointing at a box of the graph picks out all that leads to it and from it.
const graph = document.querySelector(".graph");
const edges = [...document.querySelectorAll(".edge")];
const nodes = [...document.querySelectorAll(".node")];

function trace(id) {
  const traced = new Set(id ? [id] : []);
  for (const [near, far] of id ? [["source", "target"], ["target", "source"]] : []) {
    const reached = new Set([id]);
    for (const here of reached) {
      for (const edge of edges.filter((edge) => edge.dataset[near] === here)) {
        reached.add(edge.dataset[far]);
        traced.add(edge).add(edge.dataset[far]);
      }
    }
  }
  graph.classList.toggle("tracing", Boolean(id));
  for (const edge of edges) edge.classList.toggle("traced", traced.has(edge));
  for (const node of nodes) node.classList.toggle("traced", traced.has(node.dataset.id));
}
for (const node of nodes) {
  for (const type of ["pointerenter", "focus"]) node.addEventListener(type, () => trace(node.dataset.id));
  for (const type of ["pointerleave", "blur"]) node.addEventListener(type, () => trace(null));
}

// A click on a box shows its steps and assumptions below it; any other click puts them away.
const panels = [...document.querySelectorAll(".unfolded")];
function unfold(node) {
  for (const panel of panels) panel.hidden = panel.dataset.id !== node?.dataset.id;
  const panel = panels.find((panel) => !panel.hidden);
  if (!panel) return false;
  const box = node.getBoundingClientRect();
  const frame = panel.parentElement.getBoundingClientRect();
  const room = frame.width - panel.offsetWidth - 2;
  panel.style.left = `${Math.max(0, Math.min(box.left - frame.left, room))}px`;
  panel.style.top = `${box.bottom - frame.top + 4}px`;
  panel.querySelector("a").focus({ preventScroll: true });
  panel.scrollIntoView({ block: "nearest" });
  return true;
}
document.addEventListener("click", (event) => {
  if (!event.target.closest(".unfolded") && unfold(event.target.closest(".node"))) event.preventDefault();
});
addEventListener("keydown", (event) => event.key === "Escape" && unfold(null));
