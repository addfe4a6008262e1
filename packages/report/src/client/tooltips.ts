/** How near the pointer must be, in screen pixels. */
const REACH = 22;
/** A point wins over a line that is up to this much nearer. */
const POINT_BONUS = 7;

const box = Object.assign(document.createElement("div"), { className: "tooltip", hidden: true });
box.setAttribute("role", "tooltip");
addEventListener("keydown", ({ key }) => key === "Escape" && showTip());
addEventListener("scroll", () => showTip(), { passive: true });

/** Without a text, hides the tooltip. */
export function showTip(text?: string, { clientX, clientY } = { clientX: 0, clientY: 0 }): void {
  box.hidden = !text;
  if (!text) return;
  box.textContent = text;
  document.querySelector("main")?.append(box);
  const { offsetWidth, offsetHeight } = box;
  box.style.left = `${Math.max(4, Math.min(clientX + 14, document.documentElement.clientWidth - offsetWidth - 4))}px`;
  box.style.top = `${clientY > offsetHeight + 20 ? clientY - offsetHeight - 12 : clientY + 20}px`;
}

export function localPoint(element: SVGGraphicsElement, { clientX, clientY }: PointerEvent): DOMPoint {
  return new DOMPoint(clientX, clientY).matrixTransform(element.getScreenCTM()?.inverse());
}

interface Target {
  element: SVGGeometryElement;
  /** The ends of a line. For a dot, both are its centre. */
  from: DOMPoint;
  to: DOMPoint;
}

function targetOf(element: SVGGeometryElement): Target {
  if (element instanceof SVGCircleElement) {
    const centre = new DOMPoint(element.cx.baseVal.value, element.cy.baseVal.value);
    return { element, from: centre, to: centre };
  }
  return {
    element,
    from: element.getPointAtLength(0),
    to: element.getPointAtLength(element.getTotalLength()),
  };
}

function distance({ x, y }: DOMPoint, { from, to }: Target): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - from.x - share * dx, y - from.y - share * dy);
}

/** Replaces the browser's slow tooltips, which need a direct hit, with one for the nearest mark. */
export function attachTooltips(svg: SVGSVGElement): void {
  const marks = [...svg.querySelectorAll("title")].map((title) => {
    const element = title.parentNode as SVGGeometryElement;
    element.dataset.tip = title.textContent ?? "";
    title.remove();
    return element;
  });
  if (marks.length === 0) return;
  let targets: Target[] | undefined;
  let current: SVGElement | undefined;

  const nearest = (event: PointerEvent): SVGElement | undefined => {
    if (event.target instanceof SVGRectElement && event.target.dataset.tip) return event.target;
    targets ??= marks.filter((mark) => !(mark instanceof SVGRectElement)).map(targetOf);
    const point = localPoint(svg, event);
    const scale = svg.getScreenCTM()?.a ?? 1;
    let best: SVGElement | undefined;
    let least = REACH;
    for (const target of targets) {
      const gap = scale * distance(point, target) - (target.from === target.to ? POINT_BONUS : 0);
      if (gap < least) [best, least] = [target.element, gap];
    }
    return best;
  };
  const point = (event: PointerEvent): void => {
    current?.classList.remove("pointed");
    current = event.type === "pointerleave" ? undefined : nearest(event);
    current?.classList.add("pointed");
    showTip([current?.dataset.tip, current?.dataset.now].filter(Boolean).join("\n"), event);
  };
  onPointer(svg, point);
}

/** A finger leaves as soon as it lifts, so after a tap the tooltip stays until the next tap or scroll. */
export function onPointer(element: SVGElement, handle: (event: PointerEvent) => void): void {
  element.addEventListener("pointermove", handle);
  element.addEventListener("pointerdown", handle);
  element.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && handle(event));
}
