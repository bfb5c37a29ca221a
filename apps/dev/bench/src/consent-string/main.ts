import { deepStrictEqual } from 'node:assert';
import { cpus } from 'node:os';
import { decodeDCS, encodeDCS } from '@assent/dcs';
import { compare, median, type Comparison } from '../measure';
import { SCENARIOS, createSamples, statusOf, type Sample } from './scenarios';
import { decodeTcf, encodeTcf, modelOf, packTcf } from './tcf';

function checkRoundTrips(sample: Sample): void {
  const ours = decodeDCS(encodeDCS(2, statusOf(sample)));
  deepStrictEqual([ours.purposes_optin, ours.vendors_optin], [sample.purposes, sample.vendors]);

  for (const encode of [encodeTcf, packTcf]) {
    const peer = decodeTcf(encode(modelOf(sample)));
    deepStrictEqual([...peer.purposeConsents.values()], sample.purposes.enabled);
    deepStrictEqual([...peer.vendorConsents.values()], sample.vendors.enabled);
  }
}

function inTurn<Input>(inputs: Input[], task: (input: Input) => unknown): (call: number) => unknown {
  return (call) => task(inputs[call % inputs.length]!);
}

function rateRow(name: string, operation: string, { oursPerSecond, peerPerSecond, ratio }: Comparison): object {
  return {
    vendors: name,
    operation,
    'Assent/s': Math.round(oursPerSecond),
    'peer/s': Math.round(peerPerSecond),
    ratio: Number(ratio.toFixed(1)),
  };
}

function medianLength(texts: string[]): number {
  return median(texts.map((text) => text.length));
}

const rates: object[] = [];
const sizes: object[] = [];
console.log(`@iabtechlabtcf/core is the peer. Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);

for (const scenario of SCENARIOS) {
  const name = `${scenario.vendors} among ${scenario.highestVendorId}`;
  const samples = createSamples(scenario);
  samples.forEach(checkRoundTrips);

  const statuses = samples.map(statusOf);
  const models = samples.map(modelOf);
  const consentStrings = statuses.map((status) => encodeDCS(2, status));
  const tcStrings = models.map(encodeTcf);

  const encode = inTurn(statuses, (status) => encodeDCS(2, status));
  rates.push(
    rateRow(name, 'encode', compare(encode, inTurn(models, encodeTcf))),
    rateRow(name, "encode, against the peer's packing alone", compare(encode, inTurn(models, packTcf))),
    rateRow(name, 'decode', compare(inTurn(consentStrings, decodeDCS), inTurn(tcStrings, decodeTcf))),
  );
  sizes.push({
    vendors: name,
    'DCS bytes': medianLength(consentStrings),
    'JSON bytes': medianLength(statuses.map((status) => JSON.stringify(status))),
    'TC string bytes': medianLength(tcStrings),
  });
}

console.table(rates);
console.table(sizes);
