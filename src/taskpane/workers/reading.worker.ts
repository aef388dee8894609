import { Channel } from './protocol';
import { ReadingService } from './reading-service';

new Channel(self, new ReadingService());
