import { Module } from '@nestjs/common';
import { NetworkModule } from '../network/network.module.js';
import { SweepsModule } from '../sweeps/sweeps.module.js';
import { ThreadsModule } from '../threads/threads.module.js';
import { ChannelController } from './channel.controller.js';
import { ChannelService } from './channel.service.js';

@Module({
  imports: [NetworkModule, SweepsModule, ThreadsModule],
  controllers: [ChannelController],
  providers: [ChannelService],
  exports: [ChannelService],
})
export class ChannelModule {}
