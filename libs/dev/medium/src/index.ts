export { type Choices, Receiver, choicesIn, eventWith, waitFor } from '@assent/test-stack';
export * from './service-under-test';
export * from './test-organization';
