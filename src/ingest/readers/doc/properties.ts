/** The codes of the property modifiers (sprms) that bear on what a text means. */
export const SPRM = {
  deleted: 0x0800,
  hasData: 0x0806,
  isObject: 0x080a,
  bold: 0x0835,
  struck: 0x0837,
  hidden: 0x083c,
  special: 0x0855,
  script: 0x2a48,
  doubleStruck: 0x2a53,
  characterStyle: 0x4a30,
  font: 0x4a4f,
  dataOffset: 0x6a03,
  symbol: 0x6a09,
  inTable: 0x2416,
  endsRow: 0x2417,
  endsInnerCell: 0x244b,
  endsInnerRow: 0x244c,
  listLevel: 0x260a,
  outline: 0x2640,
  list: 0x460b,
  hugeProperties: 0x6646,
  tableDepth: 0x6649,
  tableProperties: 0x646b,
  headerRow: 0x3404,
  cells: 0xd608,
  tabs: 0xc615,
};

/** Each modifier's operand, by its code. */
export type Properties = Map<number, Buffer>;

/** The size of an operand, by the top three bits of its code. Where it is 0, the operand says it. */
const OPERAND_BYTES = [1, 1, 2, 4, 2, 2, 0, 3];

function operandBytes(code: number, rest: Buffer): number {
  const [first = 0, second = 0] = rest;
  if (code === SPRM.cells) return first + second * 256 + 1;
  if (code === SPRM.tabs && first === 255) return 3 + second * 4 + (rest[2 + second * 4] ?? 0) * 3;
  return (OPERAND_BYTES[code >> 13] ?? 0) || first + 1;
}

/** Reads a list of modifiers (a grpprl). Of two with one code, the later holds. */
export function propertiesOf(list: Buffer): Properties {
  const properties: Properties = new Map();
  for (let at = 0; at + 2 < list.length;) {
    const code = list.readUInt16LE(at);
    const end = at + 2 + operandBytes(code, list.subarray(at + 2));
    if (end <= list.length) properties.set(code, list.subarray(at + 2, end));
    at = end;
  }
  return properties;
}

export function numberOf(properties: Properties | undefined, code: number): number | undefined {
  const operand = properties?.get(code);
  return operand?.readUIntLE(0, operand.length);
}

/** A switch is off, on, as in the style (0x80), or the opposite of that (0x81). `layers` run from the style inwards. */
export const isOn = (layers: Properties[], code: number): boolean =>
  layers.reduce((inherited, layer) => {
    const value = numberOf(layer, code) ?? 0x80;
    return value < 0x80 ? value !== 0 : inherited !== (value === 0x81);
  }, false);
