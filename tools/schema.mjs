// @ts-check
// The problem's JSON schema: the shapes of wasm/schema.base.json, with the keys that the equations describe.

/** @typedef {import('../wasm/api.js').ProblemType} ProblemType */
/** @typedef {Record<string, unknown>} Members */
/** @typedef {Members & {properties: Members}} ObjectSchema */
/** @typedef {ObjectSchema & {$defs: Members & {side: ObjectSchema, innerLoop: ObjectSchema}}} Schema */

const DATA = { $ref: '#/$defs/data' };
const VALUES = {
  formula: DATA,
  positive: { type: 'number', exclusiveMinimum: 0 },
  number: { type: 'number' },
  count: { type: 'integer', minimum: 1 },
  point: { $ref: '#/$defs/point' },
};

/** @param {Members} properties */
const closed = (properties) => ({ type: 'object', properties, additionalProperties: false });

/** @param {ProblemType['conditions'][number]} condition */
function shapeOf({ hasAlpha, isPair, isFlag }) {
  if (isFlag) return { const: true };
  if (isPair) return { type: 'array', items: DATA, minItems: 2, maxItems: 2 };
  return hasAlpha ? { ...closed({ alpha: DATA, value: DATA }), required: ['alpha', 'value'] } : DATA;
}

/** @param {Schema} schema @param {ProblemType['conditions']} conditions */
function addConditions(schema, conditions) {
  // Of two types that share a key, the first describes it.
  for (const condition of [...conditions].reverse()) {
    const description = condition.isFlag ? condition.formula : `${condition.formula} value`;
    for (const holder of [schema, schema.$defs.side, schema.$defs.innerLoop])
      holder.properties[condition.key] = { ...shapeOf(condition), description };
  }
  const keys = [...new Set(conditions.map(({ key }) => key))];
  const pairs = keys.flatMap((first, k) => keys.slice(k + 1).map((second) => ({ required: [first, second] })));
  schema.$defs.oneCondition = { not: { anyOf: pairs } };
}

/** @param {Schema} schema @param {ProblemType[]} types @returns {Schema} */
export function completeSchema(schema, types) {
  addConditions(
    schema,
    types.flatMap((type) => type.conditions),
  );
  /** @type {Record<string, string[]>} */
  const dependentRequired = {};
  for (const { parameters } of types) {
    const selector = parameters.find(({ required }) => required)?.key.split('.')[0];
    for (const { key, type, meaning } of parameters) {
      const [outer = key, inner] = key.split('.');
      const value = { ...VALUES[type], description: meaning };
      if (!selector && parameters !== types[0]?.parameters && !(outer in schema.properties))
        dependentRequired[outer] = ['equation'];
      const siblings = /** @type {ObjectSchema | undefined} */ (schema.properties[outer])?.properties;
      schema.properties[outer] = inner
        ? { ...closed({ ...siblings, [inner]: value }), minProperties: 1, maxProperties: 1 }
        : value;
      if (selector && selector !== outer) dependentRequired[outer] = [selector];
    }
  }
  const named = types.filter(({ parameters }) => !parameters.some(({ required }) => required));
  schema.properties.equation = { enum: named.map(({ name }) => name) };
  return { ...schema, dependentRequired };
}
