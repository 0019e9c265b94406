import type { Point, Rect, Size } from '@floorplan/core';
import { useDeferredValue, useEffect, useMemo, useRef, useState } from 'react';
import type { KeyboardEvent, PointerEvent, ReactElement, ReactNode } from 'react';
import { indexAt, Picture, useSize } from '../components/picture.js';

/** The picture's magnification, and how far its middle lies from the window's, in pixels. */
interface Camera extends Point {
  readonly zoom: number;
}

const HOME: Camera = { zoom: 1, x: 0, y: 0 };
const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 64];
const ZOOM_STEP = 1.5;
const PAN_STEP = 60;
const WHEEL_PIXELS_PER_DOUBLING = 300;
/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 4;
const ROOM_FOR_PAD_NAMES = 120;

/** Zooms so that what lies at `pivot` stays there. */
function zoomed(camera: Camera, factor: number, pivot: Point = HOME): Camera {
  const zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, camera.zoom * factor));
  const keep = (axis: keyof Point): number =>
    pivot[axis] + ((camera[axis] - pivot[axis]) * zoom) / camera.zoom;
  return { zoom, x: keep('x'), y: keep('y') };
}

const panned = (camera: Camera, dx: number, dy: number): Camera => ({
  ...camera,
  x: camera.x + dx,
  y: camera.y + dy,
});

const KEYS: Record<string, ((camera: Camera) => Camera) | undefined> = {
  '+': (camera) => zoomed(camera, ZOOM_STEP),
  '=': (camera) => zoomed(camera, ZOOM_STEP),
  '-': (camera) => zoomed(camera, 1 / ZOOM_STEP),
  '0': () => HOME,
};

/** In the chip's terms, where y points up. */
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

/** The drawing's longer side at which the whole picture, with its pads' names, is in the window. */
function fittingSize(window: Size, { width, height }: Size): number {
  const margin = Math.min(window.width, window.height) > 480 ? ROOM_FOR_PAD_NAMES : 24;
  const scale = Math.min((window.width - margin) / width, (window.height - margin) / height);
  return scale * Math.max(width, height);
}

/** How modules are moved. They are given by their indices, and lengths are the chip's. */
export interface Mover {
  /** Undefined for a module that cannot be moved. */
  widthOf(module: number): number | undefined;
  isSelected(module: number): boolean;
  drop(module: number, shift: Point): void;
  /** These two are for the selected module. */
  step(direction: Point): void;
  togglePin(): void;
}

interface Press {
  readonly start: Point;
  readonly at: Point;
  readonly travel: number;
  readonly module?: number;
  /** Where the module is in the window, if the press drags it and does not pan. */
  readonly held?: Rect;
}

interface Props {
  /** The proportions of what is drawn. */
  readonly extent: Size;
  /** Draws the floorplan with this longer side. It is drawn anew at each zoom, so names appear. */
  readonly draw: (size: number) => string;
  /** Called with the index of the module that was clicked, if any. */
  readonly pick: (module: number | undefined) => void;
  readonly mover: Mover;
  /** Controls for the toolbar. */
  readonly children: ReactNode;
}

export function Viewport({ extent, draw, pick, mover, children }: Props): ReactElement {
  const [frame, frameSize] = useSize();
  const [camera, setCamera] = useState(HOME);
  const press = useRef<Press>(undefined);
  const [ghost, setGhost] = useState<Rect>();
  // A large floorplan is slow to draw, so the last picture is stretched until the next is ready.
  const drawnZoom = useDeferredValue(camera.zoom);
  const size = fittingSize(frameSize, extent) * drawnZoom;
  const svg = useMemo(() => (size > 0 ? draw(size) : ''), [draw, size]);

  useEffect(() => {
    const element = frame.current as HTMLDivElement;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const { x, y, width, height } = element.getBoundingClientRect();
      const pivot = { x: event.clientX - x - width / 2, y: event.clientY - y - height / 2 };
      setCamera((old) => zoomed(old, 2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), pivot));
    };
    // React's own wheel listeners are passive, and cannot keep the page from scrolling.
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [frame]);

  function onPointerDown(event: PointerEvent): void {
    if (!event.isPrimary || event.button !== 0) return;
    const at = { x: event.clientX, y: event.clientY };
    const module = indexAt(event, 'module');
    // A finger has no Shift key, so it pans unless its module is selected.
    const drags =
      module !== undefined &&
      mover.widthOf(module) !== undefined &&
      (event.pointerType === 'touch' ? mover.isSelected(module) : !event.shiftKey);
    const box = (event.target as Element).getBoundingClientRect();
    const { x, y } = event.currentTarget.getBoundingClientRect();
    const held = { x: box.x - x, y: box.y - y, width: box.width, height: box.height };
    press.current = { start: at, at, travel: 0, module, held: drags ? held : undefined };
    event.currentTarget.setPointerCapture(event.pointerId);
  }
  function onPointerMove({ clientX: x, clientY: y, isPrimary }: PointerEvent): void {
    if (!press.current || !isPrimary) return;
    const { start, at, travel, held } = press.current;
    const [dx, dy] = [x - at.x, y - at.y];
    press.current = { ...press.current, at: { x, y }, travel: travel + Math.hypot(dx, dy) };
    if (held) setGhost({ ...held, x: held.x + x - start.x, y: held.y + y - start.y });
    else setCamera((old) => panned(old, dx, dy));
  }
  function onPointerUp(): void {
    if (!press.current) return;
    const { start, at, travel, module, held } = press.current;
    if (travel < CLICK_SLACK) return pick(module);
    if (!held || module === undefined) return;
    const scale = (mover.widthOf(module) ?? 0) / held.width;
    mover.drop(module, { x: (at.x - start.x) * scale, y: (start.y - at.y) * scale });
    pick(module);
  }
  function release(): void {
    press.current = undefined;
    setGhost(undefined);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, move] = [ARROWS[event.key], KEYS[event.key]];
    if (event.key === 'Escape' && press.current) release();
    else if (event.key === 'Escape') pick(undefined);
    else if (event.key.toLowerCase() === 'p') mover.togglePin();
    else if (arrow && event.shiftKey) mover.step(arrow);
    else if (arrow) setCamera((old) => panned(old, -arrow.x * PAN_STEP, arrow.y * PAN_STEP));
    else if (move) setCamera(move);
    else return;
    event.preventDefault();
  }

  const zoomBy = (factor: number) => (): void => setCamera(zoomed(camera, factor));
  return (
    <section className="card" aria-label="Picture">
      <div className="card-title">
        <div className="row">{children}</div>
        <div className="row tight">
          <button className="icon" aria-label="Zoom out" onClick={zoomBy(1 / ZOOM_STEP)}>
            −
          </button>
          <output className="zoom">{Math.round(100 * camera.zoom)}%</output>
          <button className="icon" aria-label="Zoom in" onClick={zoomBy(ZOOM_STEP)}>
            +
          </button>
          <button onClick={() => setCamera(HOME)}>Fit</button>
        </div>
      </div>
      <div
        ref={frame}
        className="viewport"
        role="application"
        aria-label="Floorplan: arrow keys pan, plus and minus zoom, and 0 fits. Shift with an arrow moves the selected module, and P pins it"
        tabIndex={0}
        onLostPointerCapture={release}
        {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
      >
        <Picture
          svg={svg}
          style={{
            translate: `calc(${camera.x}px - 50%) calc(${camera.y}px - 50%)`,
            scale: String(camera.zoom / drawnZoom),
          }}
        />
        {ghost && (
          <div
            className="ghost"
            style={{ left: ghost.x, top: ghost.y, width: ghost.width, height: ghost.height }}
          />
        )}
      </div>
    </section>
  );
}
