// Rules for plain statements that the linter does not have.

/** Whether an expression is a statement, or the first or last part of a `for` header. */
function standsAlone(node) {
  const { parent } = node;
  if (parent.type === 'SequenceExpression') return standsAlone(parent);
  return parent.type === 'ExpressionStatement' || (parent.type === 'ForStatement' && parent.test !== node);
}

export default {
  meta: { name: 'plain' },
  rules: {
    'no-inner-assignment': {
      create(context) {
        const check = (node) => {
          if (!standsAlone(node)) context.report({ node, message: 'Give this assignment a statement of its own.' });
        };
        return { AssignmentExpression: check, UpdateExpression: check };
      },
    },
  },
};
