import { DocumentService } from './document-service';
import { Channel } from './protocol';

new Channel(self, new DocumentService());
