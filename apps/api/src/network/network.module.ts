import { Module } from '@nestjs/common';
import { SweepsModule } from '../sweeps/sweeps.module.js';
import { ThreadsModule } from '../threads/threads.module.js';
import { FittingsService } from './fittings.service.js';
import { NetworkController } from './network.controller.js';
import { NetworkService } from './network.service.js';

@Module({
  imports: [SweepsModule, ThreadsModule],
  controllers: [NetworkController],
  providers: [FittingsService, NetworkService],
  exports: [NetworkService],
})
export class NetworkModule {}
