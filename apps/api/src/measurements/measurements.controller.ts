import { Controller, Delete, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import {
  type Measurement,
  type MeasurementDetail,
  measurementDetailSchema,
  measurementSchema,
  type UploadedMeasurement,
  uploadedMeasurementSchema,
} from '#client';
import { BodyBytes } from '../http/body.js';
import { Documented } from '../operations/openapi.js';
import { type AnalysisQuery, analysisQuery } from './analysis-query.js';
import { MeasurementsService } from './measurements.service.js';

const uploadQuery = z.object({ filename: z.string().max(255).optional(), ...analysisQuery.shape });

@ApiTags('measurements')
@Controller('api/v1/measurements')
export class MeasurementsController {
  constructor(private readonly measurements: MeasurementsService) {}

  @Post()
  @ApiConsumes('application/octet-stream')
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  @Documented(
    "Upload a network analyser's two-port file, Touchstone or CSV, as the raw body",
    uploadedMeasurementSchema,
    201,
  )
  upload(
    @BodyBytes() file: Uint8Array,
    @Query({ schema: uploadQuery }) query: z.infer<typeof uploadQuery>,
  ): Promise<UploadedMeasurement> {
    return this.measurements.upload(file, query);
  }

  @Get()
  @Documented('List measurements, newest first', z.object({ data: z.array(measurementSchema) }))
  list(): Promise<{ data: Measurement[] }> {
    return this.measurements.list();
  }

  @Get(':id')
  @Documented('One measurement, with its frequency response and delay profile', measurementDetailSchema)
  get(
    @Param('id') id: string,
    @Query({ schema: analysisQuery }) query: AnalysisQuery,
  ): Promise<MeasurementDetail> {
    return this.measurements.detail(id, query);
  }

  @Get(':id/file')
  @Documented('The file as it was uploaded', 'application/octet-stream')
  file(@Param('id') id: string): Promise<StreamableFile> {
    return this.measurements.file(id);
  }

  @Delete(':id')
  @Documented('Delete a measurement that no sweep is fitted to', undefined, 204)
  delete(@Param('id') id: string): Promise<void> {
    return this.measurements.delete(id);
  }
}
