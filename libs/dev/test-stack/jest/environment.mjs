import { TestEnvironment } from 'jest-environment-node';
import { testStack } from './built.mjs';

/**
 * Jest loads every module anew for each test file. For this library that is over a thousand of them, and it would also
 * compile the API's schemas again. So each worker loads it once, and `lent.cjs` hands it to the tests.
 */
export default class WithTestStack extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    this.global.testStack = testStack();
  }
}
