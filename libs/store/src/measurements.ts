import type { FrequencyResponse } from '#model';
import type { Database } from './database.js';
import { hasSqlState, SQL_STATE } from './errors.js';
import type { Prisma } from './generated/client.js';

export interface StoredMeasurement {
  id: string;
  filename: string;
  format: string;
  reference_impedance_ohm: number;
  frequency_points: number;
  band_start_hz: number;
  band_stop_hz: number;
  /** The settings that the metrics were computed with. */
  analysis: object;
  metrics: object;
  created_at: Date;
}

type NewMeasurement = Omit<StoredMeasurement, 'created_at'> & {
  file: Uint8Array;
  response: FrequencyResponse;
};

const omit = { file: true, response: true } as const;

export class Measurements {
  constructor(private readonly db: Database) {}

  async create(measurement: NewMeasurement): Promise<StoredMeasurement> {
    const data = measurement as unknown as Prisma.MeasurementCreateInput;
    return (await this.db.prisma.measurement.create({ data, omit })) as unknown as StoredMeasurement;
  }

  async list(): Promise<StoredMeasurement[]> {
    const rows = await this.db.prisma.measurement.findMany({ omit, orderBy: { created_at: 'desc' } });
    return rows as unknown as StoredMeasurement[];
  }

  async find(id: string): Promise<StoredMeasurement | null> {
    return (await this.db.prisma.measurement.findUnique({ where: { id }, omit })) as StoredMeasurement | null;
  }

  async response(id: string): Promise<FrequencyResponse | undefined> {
    const row = await this.db.prisma.measurement.findUnique({ where: { id }, select: { response: true } });
    return row?.response as FrequencyResponse | undefined;
  }

  async file(id: string): Promise<Uint8Array | undefined> {
    return (await this.db.prisma.measurement.findUnique({ where: { id }, select: { file: true } }))?.file;
  }

  /** False, and nothing is deleted, while a sweep is fitted to it. */
  async deleteIfUnused(id: string): Promise<boolean> {
    try {
      await this.db.prisma.measurement.deleteMany({ where: { id } });
      return true;
    } catch (error) {
      if (hasSqlState(error, SQL_STATE.foreignKeyViolation, SQL_STATE.restrictViolation)) return false;
      throw error;
    }
  }
}
