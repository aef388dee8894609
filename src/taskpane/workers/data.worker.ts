import { DataService, type PaneCalls } from './data-service';
import { Channel } from './protocol';

const channel: Channel<PaneCalls> = new Channel(
  self,
  new DataService((name, ...values) => channel.call(name, ...values)),
);
