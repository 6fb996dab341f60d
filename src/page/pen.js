// One way to draw, on a canvas or into SVG.

import { element } from "./elements.js";
import { theme } from "./theme.js";

/** @typedef {{ fill?: string, stroke?: string, width?: number, opacity?: number }} Paint */
/**
 * Text is centred on its height. `most` is the width that it is squeezed into, and a halo keeps it legible on anything.
 * @typedef {{ align?: "start" | "center" | "end", colour?: string, isUp?: boolean, most?: number, hasHalo?: boolean }} Type
 */
/** @typedef {[left: number, top: number, width: number, height: number]} Box */
/** @typedef {[width: number, height: number]} Size */
/** @typedef {{ name: string, colour?: string, isRound?: boolean }} Key An entry of a legend. */

/**
 * @typedef {object} Pen
 * @property {number} width
 * @property {number} height
 * @property {(path: string, paint: Paint) => void} path
 * @property {(text: string, x: number, y: number, type?: Type) => void} text
 * @property {(image: HTMLCanvasElement, box: Box, isSmooth?: boolean) => void} image
 */

const FONT = "11px system-ui, sans-serif";
const BOLD_FONT = "bold 13px system-ui, sans-serif";
/** About the width of a character. */
export const CHARACTER = 6;
/** The pixels of a saved or printed canvas for each of the page. */
export const SHARPNESS = 2;

/** @param {Box} box */
export function rectangle([left, top, width, height]) {
  return `M${left} ${top}h${width}v${height}h${-width}z`;
}

/**
 * A path that a round stroke turns into a dot.
 * @param {number} x
 * @param {number} y
 */
export function dot(x, y) {
  return `M${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}h.01`;
}

/** @param {ImageData} image */
export function asCanvas(image) {
  const canvas = Object.assign(element("canvas"), { width: image.width, height: image.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/**
 * Empties a canvas, and gives a pen that counts in the page's pixels.
 * @param {HTMLCanvasElement} canvas
 * @returns {Pen}
 */
export function canvasPen(canvas, width = canvas.clientWidth, height = canvas.clientHeight, ratio = devicePixelRatio) {
  [canvas.width, canvas.height] = [width, height].map((length) => Math.round(length * ratio));
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  Object.assign(context, { lineCap: "round", lineJoin: "round", textBaseline: "middle" });
  return {
    width,
    height,
    path(path, { fill, stroke, width: lineWidth = 1, opacity = 1 }) {
      const shape = new Path2D(path);
      context.globalAlpha = opacity;
      if (fill) Object.assign(context, { fillStyle: fill }).fill(shape);
      if (stroke) Object.assign(context, { strokeStyle: stroke, lineWidth }).stroke(shape);
      context.globalAlpha = 1;
    },
    text(text, x, y, { align = "center", colour = theme.ink, isUp, most, hasHalo } = {}) {
      context.save();
      context.translate(x, y);
      context.rotate(isUp ? -Math.PI / 2 : 0);
      Object.assign(context, { font: hasHalo ? BOLD_FONT : FONT, textAlign: align, fillStyle: colour });
      if (hasHalo) Object.assign(context, { strokeStyle: theme.paper, lineWidth: 4 }).strokeText(text, 0, 0);
      context.fillText(text, 0, 0, most);
      context.restore();
    },
    image(image, box, isSmooth = false) {
      Object.assign(context, { imageSmoothingEnabled: isSmooth }).drawImage(image, ...box);
    },
  };
}

/**
 * The same for a panel, which on paper has a size that does not depend on the window.
 * @param {HTMLCanvasElement} canvas
 * @param {() => Size} sizeOnPaper
 */
export function panelPen(canvas, sizeOnPaper) {
  return theme.isOnPaper ? canvasPen(canvas, ...sizeOnPaper(), SHARPNESS) : canvasPen(canvas);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number | false | undefined>} attributes
 */
export function svgElement(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, String(value));
  }
  return made;
}

/**
 * A pen that adds to an element `svg`.
 * @param {number} width
 * @param {number} height
 * @returns {Pen & { svg: SVGElement }}
 */
export function svgPen(width, height) {
  const round = { "stroke-linecap": "round", "stroke-linejoin": "round" };
  const viewBox = `0 0 ${width} ${height}`;
  const svg = svgElement("svg", { width, height, viewBox, "font-family": "sans-serif", "font-size": 11, ...round });
  return {
    svg,
    width,
    height,
    path(d, { fill = "none", stroke, width: thickness, opacity }) {
      if (d) svg.append(svgElement("path", { d, fill, stroke, "stroke-width": thickness, opacity }));
    },
    text(text, x, y, { align = "center", colour = theme.ink, isUp, most = Infinity, hasHalo } = {}) {
      const halo = { stroke: theme.paper, "stroke-width": 4, "paint-order": "stroke" };
      const made = svgElement("text", {
        transform: `translate(${x} ${y + (isUp ? 0 : 4)})${isUp ? " rotate(-90) translate(0 4)" : ""}`,
        "text-anchor": align === "center" ? "middle" : align,
        fill: colour,
        ...(CHARACTER * text.length > most && { textLength: most, lengthAdjust: "spacingAndGlyphs" }),
        ...(hasHalo && { ...halo, "font-size": 13, "font-weight": "bold" }),
      });
      made.append(text.replace(/[\ufffe\uffff]/g, ""));
      svg.append(made);
    },
    image(image, [x, y, across, down], isSmooth = false) {
      const [href, style] = [image.toDataURL(), !isSmooth && "image-rendering: pixelated"];
      svg.append(svgElement("image", { x, y, width: across, height: down, href, style, preserveAspectRatio: "none" }));
    },
  };
}
