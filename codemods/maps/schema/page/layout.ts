import { graphlib, layout } from '@dagrejs/dagre';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Link = readonly [from: Box, to: Box];

const GAP = 40;

export function boundsOf(boxes: readonly Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const [right, bottom] = [
    Math.max(...boxes.map((box) => box.x + box.width)),
    Math.max(...boxes.map((box) => box.y + box.height)),
  ];
  return { x, y, width: right - x, height: bottom - y };
}

function islandsOf(boxes: readonly Box[], links: readonly Link[]): Box[][] {
  const neighbours = new Map(boxes.map((box) => [box, new Set<Box>()]));
  for (const [from, to] of links) {
    neighbours.get(from)!.add(to);
    neighbours.get(to)!.add(from);
  }
  const left = new Set(boxes);
  const islands: Box[][] = [];
  for (const first of left) {
    const island = new Set([first]);
    for (const box of island) {
      left.delete(box);
      for (const next of neighbours.get(box)!) island.add(next);
    }
    islands.push([...island]);
  }
  return islands;
}

function arrangeIsland(boxes: readonly Box[], links: readonly Link[]): void {
  const graph = new graphlib.Graph().setGraph({ rankdir: 'LR', nodesep: 16, edgesep: 4, ranksep: 110 });
  const ids = new Map(boxes.map((box, index) => [box, String(index)]));
  for (const [{ width, height }, id] of ids) graph.setNode(id, { width, height });
  for (const [from, to] of links) if (ids.has(from) && from !== to) graph.setEdge(ids.get(from)!, ids.get(to)!, {});
  layout(graph);
  for (const [box, id] of ids) {
    const centre = graph.node(id) as Box;
    [box.x, box.y] = [centre.x - box.width / 2, centre.y - box.height / 2];
  }
}

/** Each connected part is laid out alone, and the parts are packed in columns that together have the view's shape. */
export function arrange(boxes: readonly Box[], links: readonly Link[], aspect: number): void {
  const islands = islandsOf(boxes, links).map((members) => {
    arrangeIsland(members, links);
    return { members, bounds: boundsOf(members) };
  });
  const area = islands.reduce((sum, { bounds }) => sum + (bounds.width + GAP) * (bounds.height + GAP), 0);
  const height = Math.max(Math.sqrt(area / aspect) * 1.1, ...islands.map(({ bounds }) => bounds.height));
  let [x, y, columnWidth] = [0, 0, 0];
  for (const { members, bounds } of islands.sort((a, b) => b.bounds.width - a.bounds.width)) {
    if (y + bounds.height > height) [x, y, columnWidth] = [x + columnWidth + GAP, 0, 0];
    for (const box of members) [box.x, box.y] = [box.x - bounds.x + x, box.y - bounds.y + y];
    [y, columnWidth] = [y + bounds.height + GAP, Math.max(columnWidth, bounds.width)];
  }
}
