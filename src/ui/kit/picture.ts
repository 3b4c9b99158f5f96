import { saveAs } from './save-as';

const STYLES = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'font-size',
  'font-weight',
  'text-anchor',
  'opacity',
  'paint-order',
];
/** Browsers draw no larger canvas. */
const MAX_SIDE = 16_000;

/** Downloads a drawing that is in the page, with the colours of the theme written into it. */
export async function savePicture(svg: SVGSVGElement, name: string, format: 'svg' | 'png'): Promise<void> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll('*');
  const controls = copy.querySelectorAll('.control');
  svg.querySelectorAll('*').forEach((element, at) => {
    const style = getComputedStyle(element);
    for (const property of STYLES) copies[at]?.setAttribute(property, style.getPropertyValue(property));
    for (const attribute of ['class', 'tabindex', 'role']) copies[at]?.removeAttribute(attribute);
  });
  for (const control of controls) control.remove();
  const { width, height } = svg.viewBox.baseVal;
  for (const [attribute, value] of Object.entries({
    width,
    height,
    'font-family': 'Inter, system-ui, sans-serif',
    style: `background: ${getComputedStyle(document.documentElement).backgroundColor}`,
  }))
    copy.setAttribute(attribute, String(value));
  const text = new XMLSerializer().serializeToString(copy);
  if (format === 'svg') return saveAs(`${name}.svg`, text);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const scale = Math.min(2, MAX_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  saveAs(`${name}.png`, await canvas.convertToBlob());
}
