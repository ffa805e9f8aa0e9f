/** Settings in a developer's shell must not reach the Docent under test. The model cache and its source do. */
const OWN_SETTINGS = /^(DOCENT_(?!MODELS$)|OPENAI_|AZURE_|OTEL_|MicrosoftApp|PORT$|HOST$)/;

export const inheritedEnvironment = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name)));
