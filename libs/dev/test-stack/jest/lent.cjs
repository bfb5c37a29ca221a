module.exports = globalThis.testStack;
