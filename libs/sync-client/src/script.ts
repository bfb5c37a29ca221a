// The entry point of the script that the gateway serves.
import { createSyncClient } from './client';

Object.assign(window, { Assent: { createSyncClient } });
