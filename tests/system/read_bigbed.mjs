// Prints a bigBed file as BED, read by bbi-js (JBrowse's reader): node read_bigbed.mjs FILE
import { BigBed } from "@gmod/bbi";

const file = new BigBed({ path: process.argv[2] });
const { refsByNumber } = await file.getHeader();
for (const { name, length } of Object.values(refsByNumber)) {
  const features = await file.getFeatures(name, 0, length);
  process.stdout.write(features.map(({ start, end, rest }) => `${name}\t${start}\t${end}\t${rest}\n`).join(""));
}
