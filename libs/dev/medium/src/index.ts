export { type Choices, Receiver, choicesIn, eventWith, times, waitFor } from '@assent/test-stack';
export * from './service-under-test';
export * from './test-organization';
