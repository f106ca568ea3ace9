// The model that is installed unless another is named.

export const DEFAULT_MODEL = {
  name: 'sentence-transformers/paraphrase-multilingual-mpnet-base-v2',
  licence: 'Apache 2.0',
  revision: '4328cf26390c98c5e3c738b4460a05b95f4911f5',
  files: [
    {
      name: 'config.json',
      size: 723,
      sha256: '8b94b5c10efd3c3ca667e5ccd501314eb670cefbf7a465f0a3fc0928a1a0ab87',
    },
    {
      name: 'tokenizer_config.json',
      size: 402,
      sha256: 'a312d5bef89ec4c9355638520a31582e761f205d79df3002a3bd390d7077455f',
    },
    {
      name: 'tokenizer.json',
      size: 9_081_518,
      sha256: '2c3387be76557bd40970cec13153b3bbf80407865484b209e655e5e4729076b8',
    },
    {
      name: 'model.safetensors',
      size: 1_112_201_288,
      sha256: 'b5722100700c48b74c9c199c5f39ff9493c94d1497f719e791d4bc3861d7714a',
    },
  ],
} as const;
