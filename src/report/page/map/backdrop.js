// The user's own boundaries or roads, under every map of the page.

let backdrop;

export function useBackdrop(shapes) {
  backdrop = shapes;
}

/** `project` takes a point to the picture. */
export function paintBackdrop(layer, project) {
  if (!backdrop) return;
  const trace = (numbers) => {
    const points = [];
    for (let k = 0; k < numbers.length; k += 2) {
      points.push(project([numbers[k], numbers[k + 1]]).map((pixels) => pixels.toFixed(2)));
    }
    return `M${points.join("L")}`;
  };
  const add = (name, paths) =>
    paths.length > 0 &&
    layer.append("path").attr("class", `backdrop ${name}`).attr("d", paths.join(""));
  add(
    "areas",
    backdrop.rings.map((ring) => `${trace(ring)}Z`),
  );
  add("lines", backdrop.lines.map(trace));
}
