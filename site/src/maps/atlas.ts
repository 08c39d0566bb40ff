export interface Shape {
  /** The region's id. */
  readonly id: string;
  readonly path: string;
  /** Where an arrow or a level's number fits inside it. */
  readonly centre?: readonly [number, number];
  /** A dot or tile that stands for a place too small to see. It is drawn only when the dataset has that place. */
  readonly isStandIn?: boolean;
  readonly label?: { readonly x: number; readonly y: number; readonly text: string };
}

export interface MapShapes {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

/** Projected and simplified when the site is built. */
export interface Atlas {
  readonly states: MapShapes;
  /** On the same projection as the states. */
  readonly counties: MapShapes;
  readonly countiesByState: Readonly<Record<string, MapShapes>>;
  readonly world: MapShapes;
}
