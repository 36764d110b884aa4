/** The little that is needed of web-ifc: entities by class, their attributes, and their meshes. */
import { createRequire } from 'node:module';
import type * as WebIfc from 'web-ifc';
import { scaled, type Vector } from '#geometry';
import { InputError } from '#input';

/** Fine enough that a tube's facets cannot be taken for its ends. */
const CIRCLE_SEGMENTS = 24;
/** The text is read in pieces of this size, and progress is told after each. */
const PIECE_BYTES = 2 ** 23;
/** web-ifc keeps every mesh until it is told to forget them. */
const ELEMENTS_CACHED = 500;

/** An origin and three axes, which may be scaled or mirrored. */
export interface Placement {
  origin: Vector;
  axes: [Vector, Vector, Vector];
}

/** One solid or surface of an element. Elements of one type share their meshes. */
export interface PlacedMesh {
  meshId: number;
  placement: Placement;
}

export interface Mesh {
  /** x, y, z and a normal for each corner. */
  vertices: Float32Array;
  triangles: Uint32Array;
}

type Wrapped = { value?: unknown } | null | undefined;

/** An entity's attributes by name. One that is missing, or of another type, reads as empty. */
export class Entity {
  constructor(private readonly line: Record<string, unknown>) {}

  text(name: string): string {
    const value = (this.line[name] as Wrapped)?.value;
    return typeof value === 'string' ? value.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim() : '';
  }

  number(name: string): number {
    return Number((this.line[name] as Wrapped)?.value);
  }

  /** The entities that an attribute refers to, be it one or a list. */
  ids(name: string): number[] {
    const values = [this.line[name]].flat().map((handle) => (handle as Wrapped)?.value);
    return values.filter((value) => typeof value === 'number');
  }
}

export class IfcModel {
  private meshed = 0;

  private constructor(
    private readonly api: WebIfc.IfcAPI,
    private readonly modelId: number,
  ) {}

  static async open(text: Uint8Array, onShareRead: (share: number) => void): Promise<IfcModel> {
    // It has 6 MB of code, so it is loaded only when needed. `import` would scan all of that for its exports.
    const { IfcAPI, LogLevel } = createRequire(import.meta.url)('web-ifc') as typeof WebIfc;
    const api = new IfcAPI();
    await api.Init();
    api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
    let passes = 0;
    const modelId = api.OpenModelFromCallback(
      (offset, size) => {
        // web-ifc first only measures the text, in no time, and then parses it.
        if (offset === 0) passes++;
        if (passes > 1) onShareRead(Math.min(offset / text.length, 1));
        return text.subarray(offset, offset + size);
      },
      { CIRCLE_SEGMENTS, TAPE_SIZE: PIECE_BYTES },
    );
    if (modelId < 0) throw new InputError('The file is damaged, or its schema is not IFC 2x3 or IFC 4.');
    return new IfcModel(api, modelId);
  }

  close(): void {
    this.api.CloseModel(this.modelId);
  }

  /** Of a class and those below it, in the order of their numbers. */
  idsOf(className: string): number[] {
    const type = this.api.GetTypeCodeFromName(className.toUpperCase());
    const ids = this.api.GetLineIDsWithType(this.modelId, type, true);
    return [...new Set(Array.from({ length: ids.size() }, (_, index) => ids.get(index)))].sort(
      (a, b) => a - b,
    );
  }

  /** Such as `IfcDuctSegment`. */
  classOf(id: number): string {
    return this.api.GetNameFromTypeCode(this.api.GetLineType(this.modelId, id));
  }

  has(id: number): boolean {
    return this.api.GetLineType(this.modelId, id) > 0;
  }

  entity(id: number | undefined): Entity {
    return new Entity((id !== undefined && this.has(id) && this.api.GetLine(this.modelId, id)) || {});
  }

  entitiesOf(className: string): Entity[] {
    return this.idsOf(className).map((id) => this.entity(id));
  }

  /** What each entity on one side of a class of relations is related to. */
  related(relation: string, many: string, one: string): Map<number, number> {
    const partners = new Map<number, number>();
    for (const entity of this.entitiesOf(relation)) {
      const [partner] = entity.ids(one);
      if (partner !== undefined) for (const id of entity.ids(many)) partners.set(id, partner);
    }
    return partners;
  }

  /** In the world, and in the model's unit of length. */
  placementOf(product: Entity): Placement | null {
    const [placementId] = product.ids('ObjectPlacement');
    if (placementId === undefined) return null;
    const matrix = this.api.GetWorldTransformMatrix(this.modelId, placementId);
    return fromColumns((start) => [matrix[start], matrix[start + 1], matrix[start + 2]]);
  }

  /** In the world, and in metres. */
  meshesOf(elementId: number, scale: number): PlacedMesh[] {
    if (++this.meshed % ELEMENTS_CACHED === 0) this.api.ResetCache(this.modelId);
    const { geometries } = this.api.GetFlatMesh(this.modelId, elementId);
    return Array.from({ length: geometries.size() }, (_, index) => {
      const { geometryExpressID, flatTransformation: matrix } = geometries.get(index);
      // web-ifc turns its meshes so that y is up.
      const placement = fromColumns((start) =>
        scaled([matrix[start], -matrix[start + 2], matrix[start + 1]], scale),
      );
      return { meshId: geometryExpressID, placement };
    });
  }

  mesh(meshId: number): Mesh {
    const geometry = this.api.GetGeometry(this.modelId, meshId);
    const vertices = this.api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
    const triangles = this.api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
    geometry.delete();
    return { vertices, triangles };
  }
}

function fromColumns(columnAt: (start: number) => Vector): Placement {
  return { origin: columnAt(12), axes: [columnAt(0), columnAt(4), columnAt(8)] };
}
