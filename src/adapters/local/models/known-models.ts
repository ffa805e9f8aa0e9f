/** A BERT encoder in its author's repository, fixed to one revision and to the digests of its files. */
export interface KnownModel {
  repository: string;
  revision: string;
  /** RoBERTa is BERT with other habits for its input. */
  roberta?: true;
  /** What is put on top of the encoder. */
  head: "mean" | "classifier" | "span";
  attentionHeads: number;
  maxTokens: number;
  files: Record<"tokenizer.json" | "model.safetensors", { bytes: number; sha256: string }>;
}

export const KNOWN_MODELS = {
  embedder: {
    repository: "sentence-transformers/all-MiniLM-L6-v2",
    revision: "1110a243fdf4706b3f48f1d95db1a4f5529b4d41",
    head: "mean",
    attentionHeads: 12,
    maxTokens: 256,
    files: {
      "tokenizer.json": { bytes: 466247, sha256: "be50c3628f2bf5bb5e3a7f17b1f74611b2561a3a27eeab05e5aa30f411572037" },
      "model.safetensors": {
        bytes: 90868376,
        sha256: "53aa51172d142c89d9012cce15ae4d6cc0ca6895895114379cacb4fab128d9db",
      },
    },
  },
  multilingual: {
    repository: "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
    revision: "e8f8c211226b894fcb81acc59f3b34ba3efd5f42",
    head: "mean",
    attentionHeads: 12,
    maxTokens: 256,
    files: {
      "tokenizer.json": { bytes: 9081518, sha256: "2c3387be76557bd40970cec13153b3bbf80407865484b209e655e5e4729076b8" },
      "model.safetensors": {
        bytes: 470641600,
        sha256: "eaa086f0ffee582aeb45b36e34cdd1fe2d6de2bef61f8a559a1bbc9bd955917b",
      },
    },
  },
  reranker: {
    repository: "cross-encoder/ms-marco-MiniLM-L6-v2",
    revision: "233902d25c440f23af6f7d6e94d2946bac0bee0a",
    head: "classifier",
    attentionHeads: 12,
    maxTokens: 384,
    files: {
      "tokenizer.json": { bytes: 711396, sha256: "d241a60d5e8f04cc1b2b3e9ef7a4921b27bf526d9f6050ab90f9267a1f9e5c66" },
      "model.safetensors": {
        bytes: 90870598,
        sha256: "821d1aa69520101d6e0737f78a042ae25b19e5cb9160701909d10434f4aeb0ae",
      },
    },
  },
  reader: {
    repository: "deepset/tinyroberta-squad2",
    revision: "12b287c9df677e28b07f0a023850dba68c997dbf",
    roberta: true,
    head: "span",
    attentionHeads: 12,
    maxTokens: 384,
    files: {
      "tokenizer.json": { bytes: 1355881, sha256: "33465117406b9007673e8ba283f7f1383d9b5094df947481af60eec94ed7d7bd" },
      "model.safetensors": {
        bytes: 326133904,
        sha256: "39955cbf5f636762a2ef642b718c8c6e172d153c94a13de40b37efd00822cd80",
      },
    },
  },
  entailment: {
    repository: "cross-encoder/nli-MiniLM2-L6-H768",
    revision: "b95119ce93d3e065de6214e38cd4a97b0f2f2c6d",
    roberta: true,
    head: "classifier",
    attentionHeads: 12,
    maxTokens: 384,
    files: {
      "tokenizer.json": { bytes: 1356048, sha256: "82139106e603ee4e1d5bc99d056ccbed5a92bc24848b1b5a7137c26e00d0dbf6" },
      "model.safetensors": {
        bytes: 328499560,
        sha256: "ec9c5b6a08b60d7a01b465c7ed44b496244dfd1bed3274c95875a74cea89ab35",
      },
    },
  },
} as const satisfies Record<string, KnownModel>;

export type ModelName = keyof typeof KNOWN_MODELS;
