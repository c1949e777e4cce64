/**
 * Lets the buttons of the section "Round by round" step through its rounds. So do the arrow keys within `keyArea`.
 * The web page in web/ imports this too.
 *
 * @param {HTMLElement} section
 * @param {{ caption: string, fills: string[] }[]} rounds
 * @param {HTMLElement} keyArea
 */
export function stepThroughRounds(section, rounds, keyArea) {
  const all = (/** @type {string} */ selector) => section.querySelectorAll(selector);
  const last = rounds.length - 1;
  let round = 0;

  function show(/** @type {number} */ number) {
    round = Math.max(0, Math.min(last, number));
    const { caption, fills } = rounds[round];
    for (const node of all(".node")) {
      node.querySelector("ellipse")?.setAttribute("fill", fills[Number(node.getAttribute("data-state"))]);
    }
    all("figcaption")[0].textContent = caption;
    for (const [itsRound, change] of all(".change").entries()) change.toggleAttribute("hidden", itsRound !== round);
    all("#place")[0].textContent = `Round ${round} of ${last}`;
    // A disabled button would drop the keyboard's focus.
    all("#back")[0].setAttribute("aria-disabled", String(round === 0));
    all("#next")[0].setAttribute("aria-disabled", String(round === last));
  }

  all("#back")[0].addEventListener("click", () => show(round - 1));
  all("#next")[0].addEventListener("click", () => show(round + 1));
  keyArea.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const isInField = event.target instanceof Element && event.target.matches("input, .wide");
    if (step && !isInField && !event.altKey && !event.ctrlKey && !event.metaKey) show(round + step);
  });
  all(".controls")[0].removeAttribute("hidden");
  show(0);
}
