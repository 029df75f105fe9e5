"use strict";
// Adds the channel selector and the values on hover. Text only ever enters the page as text nodes.
(() => {
  const NEAR_PIXELS = 8;

  function element(tag, className, ...children) {
    const node = document.createElement(tag);
    node.className = className;
    node.append(...children);
    return node;
  }

  const selectors = [];

  function addSelector(figure, others) {
    others.replaceWith(...others.querySelectorAll(".panel"));
    const panels = [...figure.querySelectorAll(".panel")];
    const channels = panels.map((panel) => panel.dataset.channel);
    const select = element("select", "", ...channels.map((channel) => new Option(channel)));
    const show = (channel) => {
      if (channels.includes(channel)) {
        select.selectedIndex = channels.indexOf(channel);
        panels.forEach((panel, i) => (panel.hidden = i !== select.selectedIndex));
      }
    };
    select.autocomplete = "off";
    select.addEventListener("change", () => {
      const channel = channels[select.selectedIndex];
      selectors.forEach((showThere) => showThere(channel));
    });
    selectors.push(show);
    show(channels[0]);
    figure.classList.add("selectable");
    figure.querySelector(".title").append(element("label", "", "Show", select));
  }

  // A curve's path is a list of relative moves, one for each of its values.
  function readCurve(group) {
    const path = group.querySelector("path");
    const { width, height } = path.ownerSVGElement.viewBox.baseVal;
    const moves = path.getAttribute("d").replaceAll("h0", "").match(/-?\d+/g).map(Number);
    const ys = group.dataset.y.split(" ");
    let column = 0;
    let row = 0;
    const points = group.dataset.x.split(" ").map((x, i) => {
      column += moves[2 * i];
      row += moves[2 * i + 1];
      return { x, y: ys[i], index: i, left: column / width, top: row / height };
    });
    const level = !path.classList.contains("points") && ys.every((y) => y === ys[0]);
    return { name: group.dataset.name, classes: path.classList, points, level };
  }

  function closest(points, distance) {
    return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
  }

  // The curve's value at the target, or at its own nearest point if that is close by.
  function pointAt(curve, target, width) {
    const { points } = curve;
    if (points[target.index]?.x === target.x) {
      return points[target.index];
    }
    if (curve.level && points[0].left <= target.left && target.left <= points.at(-1).left) {
      return { ...points[0], x: target.x, left: target.left };
    }
    const point = closest(points, (candidate) => Math.abs(candidate.x - target.x));
    const near = !curve.classes.contains("points") && Math.abs(point.left - target.left) * width <= NEAR_PIXELS;
    return near || point.x === target.x ? point : null;
  }

  function showValues(area, layer, curves, event) {
    const box = area.getBoundingClientRect();
    const left = event.clientX - box.left;
    const top = event.clientY - box.top;
    // Height counts a little, so that the tip of a narrow peak can be picked.
    const target = closest(
      curves.flatMap((curve) => curve.points),
      (point) => Math.hypot(point.left * box.width - left, 0.1 * (point.top * box.height - top)),
    );
    const axis = area.closest(".panel").querySelector(".x-label").textContent;
    const tooltip = element("div", "tooltip", element("p", "", axis, element("b", "", target.x)));
    const cursor = element("div", "cursor");
    cursor.style.left = `${100 * target.left}%`;
    layer.replaceChildren(cursor, tooltip);
    for (const curve of curves) {
      const point = pointAt(curve, target, box.width);
      if (point) {
        const marker = element("div", `marker ${curve.classes}`);
        marker.style.left = `${100 * point.left}%`;
        marker.style.top = `${100 * point.top}%`;
        layer.append(marker);
        const name = point.x === target.x ? curve.name : `${curve.name} (at ${point.x})`;
        tooltip.append(element("p", "", element("span", `key ${curve.classes}`), name, element("b", "", point.y)));
      }
    }
    const anchor = target.left * box.width;
    const beside = target.left < 0.5 ? anchor + 14 : anchor - 14 - tooltip.offsetWidth;
    tooltip.style.left = `${Math.max(0, Math.min(beside, box.width - tooltip.offsetWidth))}px`;
    tooltip.style.top = `${Math.max(0, Math.min(top + 14, box.height - tooltip.offsetHeight))}px`;
  }

  function addHover(area) {
    const layer = area.appendChild(element("div", "hover"));
    let curves;
    const show = (event) => {
      curves ??= [...area.querySelectorAll("g")].map(readCurve);
      showValues(area, layer, curves, event);
    };
    area.addEventListener("pointermove", show);
    area.addEventListener("pointerdown", show);
    // A finger leaves as soon as it is lifted, so its values stay until the next touch.
    area.addEventListener("pointerleave", (event) => event.pointerType === "touch" || layer.replaceChildren());
    document.addEventListener("pointerdown", () => layer.replaceChildren(), true);
  }

  document.querySelectorAll("figure > details").forEach((others) => addSelector(others.parentElement, others));
  document.querySelectorAll(".area").forEach(addHover);
})();
