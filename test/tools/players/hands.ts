/** Returns a function that holds exactly the controls given, and sends only what changes. */
export function handsOn(run) {
  let held = [];
  return (...controls) => {
    const wanted = controls.filter(Boolean);
    for (const control of held) if (!wanted.includes(control)) run.release(control);
    for (const control of wanted) if (!held.includes(control)) run.press(control);
    held = wanted;
  };
}
