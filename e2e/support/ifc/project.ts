import type { Model, Room } from './model.js';
import { type ExportOptions, UNITS_M } from './options.js';
import { rectangular } from './sections.js';
import { extrudedUp, type Solid } from './solids.js';
import { type Frame, levelAt, pointIn, turned } from './space.js';
import { list, real, StepFile, text } from './step-file.js';

const ORIGIN = levelAt([0, 0, 0]);
const FOOTER = 'ENDSEC;\nEND-ISO-10303-21;';

/** A storey or a room. */
export interface Container {
  reference: string;
  placement: string;
  /** In the building's axes. */
  frame: Frame;
}

/** An IFC file with its units, site, building, storeys and rooms, ready for elements. */
export class Project {
  readonly file: StepFile;
  readonly storeys: Container[];
  readonly rooms = new Map<Room, Container>();
  readonly owner: string;
  private readonly bodyContext: string;

  constructor(
    model: Model,
    readonly options: ExportOptions,
  ) {
    const file = (this.file = new StepFile(UNITS_M[options.unit]));
    file.line(`ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [CoordinationView_V2.0]'),'2;1');`);
    file.line(`FILE_NAME('test','2026-01-01T00:00:00',(''),(''),'ductsweep tests','','');`);
    file.line(`FILE_SCHEMA(('${options.schema}'));\nENDSEC;\n\nDATA;`);
    const maker = file.add('ORGANIZATION', "$,'ductsweep',$,$,$");
    const user = file.add('PERSONANDORGANIZATION', file.add('PERSON', "$,'Test',$,$,$,$,$,$"), maker, '$');
    const application = file.add('APPLICATION', maker, "'1','ductsweep tests','ductsweep'");
    this.owner = file.add('OWNERHISTORY', user, application, '$,.NOCHANGE.,$,$,$,0');
    const context = file.add('GEOMETRICREPRESENTATIONCONTEXT', "$,'Model',3,1.E-5", file.axes(ORIGIN), '$');
    this.bodyContext = file.add(
      'GEOMETRICREPRESENTATIONSUBCONTEXT',
      "'Body','Model',*,*,*,*",
      context,
      '$,.MODEL_VIEW.,$',
    );
    const project = this.add('PROJECT', "'Test',$,$,$,$", list([context]), this.units());

    const onSite = file.placement('$', turned(levelAt(options.site.at), 'left', options.site.degrees));
    const site = this.add('SITE', "'Site',$,$", onSite, '$,$,.ELEMENT.,$,$,$,$,$');
    const inBuilding = file.placement(onSite, ORIGIN);
    const building = this.add('BUILDING', "'Building',$,$", inBuilding, '$,$,.ELEMENT.,$,$,$');
    this.storeys = model.storeys.map(({ name, elevationM }) => {
      const frame = levelAt([0, 0, elevationM]);
      const placement = file.placement(inBuilding, frame);
      const reference = this.add(
        'BUILDINGSTOREY',
        text(name),
        '$,$',
        placement,
        '$,$,.ELEMENT.',
        file.length(elevationM),
      );
      return { reference, placement, frame };
    });
    this.aggregate(project, [site]);
    this.aggregate(site, [building]);
    this.aggregate(
      building,
      this.storeys.map(({ reference }) => reference),
    );
    for (const room of model.rooms) this.addRoom(room);
  }

  /** An entity that starts with a GlobalId and an owner. */
  add(entity: string, ...attributes: string[]): string {
    return this.file.add(entity, this.file.newGlobalId(), this.owner, ...attributes);
  }

  representation(solids: Solid[]): string {
    const items = list(solids.map(({ item }) => item));
    return this.file.add('SHAPEREPRESENTATION', this.bodyContext, "'Body'", text(solids[0].kind), items);
  }

  shape(solids: Solid[]): string {
    return this.file.add('PRODUCTDEFINITIONSHAPE', '$,$', list([this.representation(solids)]));
  }

  property(element: string, set: string, name: string, value: string): void {
    const property = this.file.add('PROPERTYSINGLEVALUE', text(name), '$', value, '$');
    const properties = this.add('PROPERTYSET', text(set), '$', list([property]));
    this.add('RELDEFINESBYPROPERTIES', '$,$', list([element]), properties);
  }

  storeyAt(heightM: number): Container {
    return this.storeys.findLast(({ frame }) => frame.at[2] <= heightM) ?? this.storeys[0];
  }

  finish(): Buffer<ArrayBuffer> {
    this.file.line(FOOTER);
    return this.file.bytes();
  }

  private units(): string {
    const {
      file,
      options: { unit },
    } = this;
    let length = file.add('SIUNIT', '*,.LENGTHUNIT.', unit === 'mm' ? '.MILLI.' : '$', '.METRE.');
    if (unit === 'ft' || unit === 'in') {
      const exponents = file.add('DIMENSIONALEXPONENTS', '1,0,0,0,0,0,0');
      const factor = file.add('MEASUREWITHUNIT', `IFCRATIOMEASURE(${real(UNITS_M[unit])})`, length);
      length = file.add(
        'CONVERSIONBASEDUNIT',
        exponents,
        '.LENGTHUNIT.',
        unit === 'ft' ? "'FOOT'" : "'INCH'",
        factor,
      );
    }
    return file.add('UNITASSIGNMENT', list([length, file.add('SIUNIT', '*,.PLANEANGLEUNIT.,$,.RADIAN.')]));
  }

  private aggregate(whole: string, pieces: string[]): void {
    this.add('RELAGGREGATES', '$,$', whole, list(pieces));
  }

  private addRoom(room: Room): void {
    const { number, name, from, to } = room;
    const storey = this.storeyAt(from[2]);
    const floor = levelAt(pointIn(storey.frame, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, from[2]]));
    const solid = extrudedUp(
      this.file,
      floor,
      rectangular(to[0] - from[0], to[1] - from[1]),
      to[2] - from[2],
    );
    const placement = this.file.placement(storey.placement, ORIGIN);
    const reference = this.add(
      'SPACE',
      text(number),
      '$,$',
      placement,
      this.shape([solid]),
      text(name),
      '.ELEMENT.,.INTERNAL.,$',
    );
    this.aggregate(storey.reference, [reference]);
    this.rooms.set(room, { reference, placement, frame: storey.frame });
  }
}
