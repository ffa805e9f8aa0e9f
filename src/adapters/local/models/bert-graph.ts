import type { KnownModel } from "./known-models.js";
import { OnnxGraph } from "./onnx-graph.js";
import type { Weight } from "./safetensors.js";

/** Seven bits cost no accuracy, and their products cannot overflow on a processor without VNNI. */
const LARGEST_WEIGHT = 63;
/** A vocabulary larger than this is much of the model, so its table is kept in 8 bits too. */
const LARGE_VOCABULARY = 50_000;
const FLOAT = 1;

/** An ONNX model with 8-bit layers for one unpadded text at a time. Its inputs are `ids`, `positions` and `types`. */
export function bertGraph(tensors: Map<string, Weight>, { head, attentionHeads, roberta }: KnownModel): Uint8Array {
  const weights = new Map(Array.from(tensors, ([name, weight]) => [name.replace(/^(bert|roberta)\./, ""), weight]));
  const graph = new OnnxGraph();

  const weight = (name: string) => {
    const found = weights.get(name);
    if (!found) throw new Error(`The model has no tensor ${name}.`);
    return found;
  };
  const constant = (name: string) => graph.constant(weight(name).values, weight(name).shape);
  const add = (a: string, b: string) => graph.node("Add", [a, b]);
  const normalize = (input: string, name: string) =>
    graph.node("LayerNormalization", [input, constant(`${name}.weight`), constant(`${name}.bias`)], {
      epsilon: roberta ? 1e-5 : 1e-12,
    });
  const lookUp = (table: string, input: string) => {
    const name = `embeddings.${table}_embeddings.weight`;
    const [rows = 0] = weight(name).shape;
    if (rows < LARGE_VOCABULARY) return graph.node("Gather", [constant(name), input]);
    const { integers, scales } = quantize(weight(name), "rows");
    const row = graph.node("Cast", [graph.node("Gather", [graph.constant(integers, weight(name).shape), input])], {
      to: FLOAT,
    });
    return graph.node("Mul", [row, graph.node("Gather", [graph.constant(scales, [rows, 1]), input])]);
  };
  const linear = (input: string, name: string) => {
    const { integers, scales } = quantize(weight(`${name}.weight`), "columns");
    const shape = weight(`${name}.weight`).shape.toReversed();
    return graph.node("DynamicQuantizeMatMul", [
      input,
      graph.constant(integers, shape),
      graph.constant(scales),
      "",
      constant(`${name}.bias`),
    ]);
  };
  const exactLinear = (input: string, name: string) =>
    add(graph.node("MatMul", [input, graph.node("Transpose", [constant(`${name}.weight`)])]), constant(`${name}.bias`));
  const hasLayer = (index: number) => weights.has(`encoder.layer.${index}.output.dense.weight`);

  let hidden = add(lookUp("word", "ids"), lookUp("position", "positions"));
  hidden = normalize(add(hidden, lookUp("token_type", "types")), "embeddings.LayerNorm");

  for (let index = 0; hasLayer(index); index++) {
    const layer = `encoder.layer.${index}`;
    const keys = linear(hidden, `${layer}.attention.self.key`);
    const values = linear(hidden, `${layer}.attention.self.value`);
    // A classifier reads the first token only, so the last layer need not work out the others.
    if (head === "classifier" && !hasLayer(index + 1)) {
      hidden = graph.node("Slice", [hidden, graph.integers(0), graph.integers(1), graph.integers(1)]);
    }
    const queries = linear(hidden, `${layer}.attention.self.query`);
    const attended = graph.node("MultiHeadAttention", [queries, keys, values], { num_heads: attentionHeads });
    hidden = normalize(
      add(linear(attended, `${layer}.attention.output.dense`), hidden),
      `${layer}.attention.output.LayerNorm`,
    );
    const widened = graph.node("Gelu", [linear(hidden, `${layer}.intermediate.dense`)]);
    hidden = normalize(add(linear(widened, `${layer}.output.dense`), hidden), `${layer}.output.LayerNorm`);
  }

  const [pooler, classifier] = roberta ? ["classifier.dense", "classifier.out_proj"] : ["pooler.dense", "classifier"];
  const heads = {
    mean: () => graph.node("LpNormalization", [graph.node("ReduceMean", [hidden, graph.integers(1)])]),
    classifier: () => exactLinear(graph.node("Tanh", [exactLinear(hidden, pooler)]), classifier),
    span: () => exactLinear(hidden, "qa_outputs"),
  };
  return graph.serialize(["ids", "positions", "types"], heads[head]());
}

/** A table in 8 bits, with one scale for each of its rows, laid out as those rows or turned into columns. */
function quantize({ shape: [rows = 0, width = 0], values }: Weight, layout: "rows" | "columns") {
  const integers = new Int8Array(values.length);
  const scales = new Float32Array(rows);
  for (let row = 0; row < rows; row++) {
    const numbers = values.subarray(row * width, (row + 1) * width);
    const scale = numbers.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) / LARGEST_WEIGHT || 1;
    scales[row] = scale;
    numbers.forEach(
      (value, at) => (integers[layout === "rows" ? row * width + at : at * rows + row] = Math.round(value / scale)),
    );
  }
  return { integers, scales };
}
