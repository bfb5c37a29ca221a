import { loadPeer } from '../peers';
import type { Sample } from './scenarios';

interface Vector {
  set(ids: number[]): void;
  values(): Iterable<number>;
}

export interface TCModel {
  cmpId: number;
  cmpVersion: number;
  version: number;
  created: Date;
  lastUpdated: Date;
  purposeConsents: Vector;
  vendorConsents: Vector;
}

interface TcfCore {
  GVL: new (vendorList: object) => object;
  TCModel: new (gvl: object) => TCModel;
  TCString: { encode(model: TCModel, options: { segments: string[] }): string; decode(text: string): TCModel };
  SegmentEncoder: { encode(model: TCModel, segment: string): string };
}

const { GVL, TCModel, TCString, SegmentEncoder } = loadPeer<TcfCore>('@iabtechlabtcf/core');

/** The other segments carry nothing that a DCS has, so the peer is spared them. */
const CORE_ONLY = { segments: ['core'] };

/** The peer copies its vendor list on every encoding, so it gets the smallest list that keeps the choices. */
function vendorList(vendorIds: number[]): object {
  const vendor = (id: number): object => ({
    id,
    name: '',
    purposes: [1],
    legIntPurposes: [],
    flexiblePurposes: [],
    specialPurposes: [],
    features: [],
    specialFeatures: [],
  });
  return {
    gvlSpecificationVersion: 3,
    vendorListVersion: 1,
    tcfPolicyVersion: 4,
    lastUpdated: '2024-01-01T00:00:00Z',
    purposes: { 1: { id: 1, name: '', description: '' } },
    specialPurposes: {},
    features: {},
    specialFeatures: {},
    stacks: {},
    vendors: Object.fromEntries(vendorIds.map((id) => [id, vendor(id)])),
  };
}

/** A TC string has one bit for a choice, so a refusal is simply a consent left unset. */
export function modelOf({ purposes, vendors, created, updated }: Sample): TCModel {
  const model = new TCModel(new GVL(vendorList(vendors.enabled)));
  model.cmpId = 7;
  model.cmpVersion = 1;
  model.version = 2;
  model.created = created;
  model.lastUpdated = updated;
  model.purposeConsents.set(purposes.enabled);
  model.vendorConsents.set(vendors.enabled);
  return model;
}

export function encodeTcf(model: TCModel): string {
  return TCString.encode(model, CORE_ONLY);
}

/** The last step of `encodeTcf` alone, without the copy of the model and the check against the vendor list. */
export function packTcf(model: TCModel): string {
  return SegmentEncoder.encode(model, 'core');
}

export function decodeTcf(text: string): TCModel {
  return TCString.decode(text);
}
